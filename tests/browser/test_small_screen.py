"""What must be in sight, and in the page's language, at 1366x768."""

from playwright.sync_api import expect

from cvrptw import check
from tests.browser.dashboard import tab_on
from tests.office import uploaded

DEPOT = "name,address,kg,window\nDepot,Nola,,8-18\n"


def listed(weights, windows=None):
    rows = (f'Hotel Bellavista {n},"Via Roma {n}, Sorrento",{kg},{windows or "9-17"}\n' for n, kg in enumerate(weights))
    return DEPOT + "".join(rows)


def top_of_the_table(tab):
    return tab.page.get_by_test_id("stDataFrame").bounding_box()["y"]


def test_the_table_starts_high_under_one_badge_and_ten_problems_show(tab):
    tab.upload("Delivery list", "list.csv", listed([5] * 40).encode())
    tab.see("40 stops")
    assert top_of_the_table(tab) < 768 / 2
    expect(tab.page.get_by_text("Travel times are estimated:")).to_be_hidden()
    tab.click("Estimated times")
    tab.see("Travel times are estimated:")
    tab.page.keyboard.press("Escape")
    tab.upload(
        "Delivery list",
        "other.csv",
        listed([*(letter * 4 for letter in "abcdefhijo"), *[5] * 30])
        .replace("Hotel Bellavista", "Bar")
        .replace("Roma", "Dante")
        .encode(),
    )
    expect(tab.page.locator(".st-key-questions input").nth(9)).to_be_in_viewport(ratio=0.9)


def test_the_desk_shows_towns_and_the_whole_of_a_remedy(browser, server):
    office = uploaded(listed([5, 5], "9:25-9:26"))
    office.adopt(check(office.day.with_counts({"van": 1}), {"van 1": [office.day.stops[0].id]}), "solved")
    with tab_on(browser, f"{server.url}/plan", locale="it") as tab:
        expect(tab.page.locator(".card .town").first).to_have_text("Sorrento")
        remedies = tab.page.locator('[class*="st-key-remedy"] button')
        expect(remedies.first).to_be_visible()
        is_cut = (
            "button => [button, ...button.querySelectorAll('*')].some(part => part.scrollWidth > part.clientWidth + 1)"
        )
        assert not any(remedy.evaluate(is_cut) for remedy in remedies.all())


def test_streamlits_own_words_are_italian_or_hidden(browser, server):
    with tab_on(browser, f"{server.url}/deliveries", locale="it") as tab:
        tab.click("Incolla")
        tab.page.get_by_role("textbox").fill("Bar")
        expect(tab.page.get_by_text("Enter to")).to_be_hidden()
        tab.page.keyboard.press("Escape")
        tab.page.get_by_test_id("stDataFrame").hover()
        tab.page.get_by_test_id("stElementToolbarButton").last.hover()
        tab.page.get_by_test_id("stElementToolbarButton").last.hover(position={"x": 5, "y": 5})
        tab.see("Schermo intero")
        tab.click("Ricorda")
        tab.page.get_by_role("combobox").click()
        expect(tab.page.get_by_role("option").first).not_to_have_text("Select all")
        tab.page.keyboard.type("zzzz")
        tab.see("Nessun risultato")
