"""Requests that nest too deeply are refused by the limit."""

import pytest

from sheerline import limits


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_deep_body(served, encoding):
    body = ('{"name": ' + "[" * 100_000 + "]" * 100_000 + "}").encode(encoding)
    answer = served.client.post("api/open_example", content=body, headers={"content-type": "application/json"})
    assert answer.status_code == 400 and f"The limit is {limits.NESTING}" in answer.json()["error"]


def test_an_uploaded_boat_with_a_deep_key(served):
    answer = served.client.post("upload/boat", params={"name": "deep.toml"}, content="a." * 200_000 + "a = 1")
    assert f"The limit is {limits.NESTING}" in answer.json()["error"]
