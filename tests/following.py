"""Following a remedy as a user would: by typing the settings that it names."""

import re

import sheerline
from sheerline.cli.arguments import with_settings


def checks_of(boat):
    return {check["name"]: check for check in sheerline.analyze(boat, "soundness")["soundness.checks"]}


def failed(boat):
    return {name: check for name, check in checks_of(boat).items() if not check["passed"]}


def follow(boat, remedy):
    """The boat with each setting in the text of a remedy."""
    settings = re.findall(r'([a-z]+\.[\w.]+) = (?:"([^"]*)"|([\w.-]*\w))', remedy)
    assert settings, f"This remedy names no setting: {remedy}"
    return with_settings(boat, [f"{key}={quoted or bare}" for key, quoted, bare in settings])
