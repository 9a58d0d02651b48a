"""The atlas as a reader meets it: opened from disk, in headless Chromium. Run by tools/test-atlas."""

import shlex
import shutil
import subprocess

import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

ODD_NAME = '<img src=x onerror="alert(1)"> & σ'


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("atlas")
    (folder / "odd.toml").write_text(
        f"name = '{ODD_NAME}'\nperiods = [[2, 0], [0, 2]]\nvertices = [[0, 0], [2, 0], [2, 2], [0, 2]]\n"
        "elements = [[1, 2, 3], [1, 3, 4]]\n"
    )
    flags = "--pattern chevron,kuhn,spline --family lagrange,morley,upwind --wind 3;1 --degree 2 --cell odd.toml"
    subprocess.run(["superconv", "atlas", *flags.split(), "--output", "site"], cwd=folder, check=True)
    return folder / "site"


class Reader:
    def __init__(self, driver, site):
        self.driver, self.site = driver, site

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def wait(self, condition):
        WebDriverWait(self.driver, 20, poll_frequency=0.05).until(lambda _: condition())

    def open_afresh(self, address=""):
        self.driver.get("about:blank")
        self.driver.get(address if address.startswith("file:") else (self.site / "index.html").as_uri() + address)
        self.wait(lambda: self.find("#case").is_displayed() or self.find("#front").is_displayed())

    def choose(self, **choices):
        for name, value in choices.items():
            Select(self.find(f"#{name}")).select_by_visible_text(value)
            self.wait(lambda flag=f"--{name} {value}": flag in self.find("#command").text)

    def download(self, label):
        folder = self.site.parent / "downloads"
        shutil.rmtree(folder, ignore_errors=True)
        Select(self.find("#format")).select_by_visible_text(label)
        self.find("#download").click()
        self.wait(lambda: [f for f in folder.glob("[a-z]*") if f.suffix != ".crdownload" and f.stat().st_size])
        return next(f for f in folder.glob("[a-z]*") if f.suffix != ".crdownload").read_bytes()

    def command_output(self, format_name):
        words = [*shlex.split(self.find("#command").text), "--format", format_name]
        return subprocess.run(words, cwd=self.site, check=True, capture_output=True).stdout


@pytest.fixture(scope="module")
def browser(site):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ["--headless=new", "--no-sandbox", "--disable-dev-shm-usage", "--window-size=1280,1000"]:
        options.add_argument(flag)
    options.add_experimental_option("prefs", {"download.default_directory": str(site.parent / "downloads")})
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        yield driver


@pytest.fixture
def reader(browser, site):
    yield Reader(browser, site)
    assert [entry for entry in browser.get_log("browser") if entry["level"] == "SEVERE"] == []


def test_a_chosen_case_opens_afresh_and_downloads_what_the_command_prints(reader):
    reader.open_afresh()
    reader.find("a.card[href^='#chevron']").send_keys(Keys.ENTER)
    reader.wait(reader.find("#case").is_displayed)
    reader.choose(quantity="value", element="T2", frame="reference", digits="32")
    table = reader.find("#table").text
    reader.open_afresh(reader.find("#address").text)
    assert reader.find("#table").text == table
    assert "point" in table
    for label in ["CSV", "LaTeX", "C", "NumPy"]:
        assert reader.download(label) == reader.command_output(label.lower())
    assert 'superconv.points(pattern="chevron", equation="laplace", degree=2' in reader.find("#python").text


def test_a_row_and_its_point_light_each_other(reader):
    reader.open_afresh("#chevron/laplace/2/value/T1")
    rows = reader.driver.find_elements(By.CSS_SELECTOR, "tbody tr")
    circles = reader.driver.find_elements(By.CSS_SELECTOR, "#figure circle")
    ActionChains(reader.driver).move_to_element(rows[1]).perform()
    assert reader.find("circle.lit") == circles[1]
    ActionChains(reader.driver).move_to_element(circles[0]).perform()
    assert reader.find("tr.lit") == rows[0]


def test_a_case_without_points_shows_the_best_one_and_the_map(reader):
    reader.open_afresh("#chevron/poisson/2/dx/T1")
    assert reader.find("#none").is_displayed() and reader.find("path.shade")
    assert "-0.2286" in reader.find("#table").text or "-0.2285" in reader.find("#table").text
    assert reader.download("CSV") == reader.command_output("csv")


def test_an_element_in_space_turns_by_keyboard(reader):
    reader.open_afresh("#kuhn/laplace/2/dx/T1")
    before = reader.find("#figure path.element").get_attribute("d")
    reader.find("#figure").send_keys(Keys.ARROW_LEFT)
    assert reader.find("#figure path.element").get_attribute("d") != before


def test_a_cell_s_name_stays_text(reader):
    reader.open_afresh()
    assert reader.find("a.card[href^='#own']").text == ODD_NAME
    reader.open_afresh("#own/laplace/2/dx/T1")
    assert ODD_NAME in reader.find("#title").text
    assert reader.download("CSV") == reader.command_output("csv")


def test_a_family_has_its_own_pages(reader):
    reader.open_afresh("#chevron_morley/plate/2/dxx/T1")
    assert "--family morley" in reader.find("#command").text
    assert 'family="morley"' in reader.find("#python").text


def test_a_wind_is_quoted_for_the_shell(reader):
    reader.open_afresh("#chevron_upwind/advection/2/value/T1")
    assert "--wind '3;1'" in reader.find("#command").text
    assert reader.download("CSV") == reader.command_output("csv")


def test_an_unknown_address_says_so(reader):
    reader.open_afresh("#chevron/laplace/7/dx/T1")
    assert "no case" in reader.find("#status").text


def test_a_narrow_screen_needs_no_sideways_scrolling(reader):
    metrics = {"width": 360, "height": 740, "deviceScaleFactor": 1, "mobile": False}
    reader.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    for address in ["", "#spline/beam/2/dxx/T1/k1?digits=32", "#chevron/navier/2/stress/T3"]:
        reader.open_afresh(address)
        assert reader.driver.execute_script("return document.documentElement.scrollWidth") <= 360
    reader.driver.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
