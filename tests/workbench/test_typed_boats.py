LISTING = """<b>Wren</b> 32
Hull Type: Fin with rudder on skeg
LOA: 32.00 ft / 9.75 m
LWL: 24.00 ft / 7.32 m
Beam: 9.50 ft / 2.90 m
S.A. (reported): 434.00 ft2 / 40.32 m2
Draft (max): 5.50 ft / 1.68 m
Displacement: 9,500 lb / 4,309 kg
Ballast: 4,500 lb / 2,041 kg
Builder: Anyone, Ltd.
"""


def test_typed_and_pasted_boats_are_compared(bench):
    page = bench.page
    bench.click("[data-tab=compare]")
    bench.click("#type-figures")
    typed = {"Name": 'Petrel "2"', "LOA": "33.9", "LWL": "9.4 m", "Beam": "12", "Displacement": "12600"}
    for name, text in typed.items():
        page.fill(f'#typed [name="{name}"]', text)
    page.fill("#typed textarea", LISTING)
    page.click("#typed button")
    bench.expect(page.locator("#fleet-stability tbody tr")).to_have_count(3)
    wren, petrel = (row.locator("td").all_inner_texts() for row in page.locator("#fleet-ratios tbody tr").all()[1:])
    assert wren[0] == "<b>Wren</b> 32" and [float(cell.replace(",", "")) for cell in wren[1:8]] == [
        32,
        24,
        9.5,
        5.5,
        9500,
        4500,
        434,
    ]
    assert petrel[:3] == ['Petrel "2"', "33.90", "30.84"]
    assert " to " in page.inner_text("#fleet-stability tbody tr:nth-child(2)")

    page.fill("#typed textarea", "nothing of use")
    page.click("#typed button")
    bench.expect(page.locator("#sheet-problem")).to_contain_text("Pasted figures")
    assert page.input_value("#typed textarea") == "nothing of use"
