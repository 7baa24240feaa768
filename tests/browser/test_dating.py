"""A list that names its date."""

import datetime

from cvrptw.wording.figures import day_name
from tests.browser.dashboard import tab_on


def test_the_lists_date_and_afternoon_hours_are_shown_and_taken_back(browser, server, tmp_path):
    today = datetime.date.today()
    later = today + datetime.timedelta(3)
    path = tmp_path / "giro.csv"
    rows = "Cliente;Comune;Peso;Orario;Stato\nDeposito;Nola;;8-19;\nBar;Meta;1;dopo le 3;\nLido;Meta;2;9-12;in sospeso"
    path.write_text(f"Consegne del {later:%Y-%m-%d}\n{rows}")
    with tab_on(browser, server.url) as tab:
        tab.see("29 stops")
        tab.upload("Delivery list", path)
        tab.see(f"{day_name(later)} · giro")
        tab.click("3 guesses to check")
        tab.see('"3" as 15:00')
        tab.click(f"Deliver on {day_name(today)}")
        tab.see(f"{day_name(today)} · giro")
        tab.see("2 guesses to check")
