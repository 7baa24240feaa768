"""The guide, in the dashboard."""

from playwright.sync_api import expect


def test_the_guide_follows_the_language_and_its_links_lead_somewhere(tab):
    tab.go("What-if")
    tab.page.get_by_role("link", name="Guide").click()
    tab.see("The dispatcher's guide")
    tab.page.get_by_role("button", name="Italiano").click()
    tab.see("Guida per chi organizza i giri")
    tab.settle()
    expect(tab.page.locator(".st-key-guide img").first).not_to_have_js_property("naturalWidth", 0)

    tab.page.get_by_role("link", name="Da consultare", exact=True).click()
    expect(tab.page.get_by_role("heading", name="Da consultare")).to_be_in_viewport()
    with tab.page.context.expect_page() as opened:
        tab.page.get_by_role("link", name="mappa", exact=True).click()
    expect(opened.value.get_by_text("proxy_pass")).to_be_attached()
    expect(opened.value.get_by_role("heading", name="The area's map")).to_be_in_viewport()

    tab.page.get_by_role("link", name="Torna alla pagina").click()
    tab.see("Prova queste flotte")
    assert tab.outside == set()
