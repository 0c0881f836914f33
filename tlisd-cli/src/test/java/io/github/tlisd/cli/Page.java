package io.github.tlisd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The report in a headless browser. */
final class Page implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private final RemoteWebDriver browser;
  private final Path downloads;

  private Page(RemoteWebDriver browser, Path downloads) {
    this.browser = browser;
    this.downloads = downloads;
  }

  static Page inChromium(Path downloads) {
    boolean required = System.getenv("CI") != null;
    var options =
        new ChromeOptions()
            .setBinary(onPath(required, "chromium", "chromium-browser", "google-chrome"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=1300,900");
    options.setExperimentalOption(
        "prefs", Map.of("download.default_directory", downloads.toString()));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    var driver =
        new ChromeDriverService.Builder().usingDriverExecutable(onPath(required, "chromedriver"));
    return new Page(new ChromeDriver(driver.build(), options), downloads);
  }

  static Page inFirefox(Path downloads) {
    var options =
        new FirefoxOptions()
            .setBinary(onPath(false, "firefox-esr", "firefox").toPath())
            .addArguments("-headless", "--width=1300", "--height=900")
            .addPreference("browser.download.folderList", 2)
            .addPreference("browser.download.dir", downloads.toString())
            .addPreference("browser.download.alwaysOpenPanel", false)
            // As users have it: each file has a storage of its own.
            .addPreference("security.fileuri.strict_origin_policy", true);
    var driver =
        new GeckoDriverService.Builder().usingDriverExecutable(onPath(false, "geckodriver"));
    return new Page(new FirefoxDriver(driver.build(), options), downloads);
  }

  private static File onPath(boolean required, String... names) {
    Optional<File> found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(dir -> Arrays.stream(names).map(name -> new File(dir, name)))
            .filter(File::canExecute)
            .findFirst();
    assumeTrue(found.isPresent() || required, "Skipped: " + names[0] + " is not on the PATH");
    return found.orElseThrow();
  }

  static void waitUntil(String what, BooleanSupplier done) {
    long end = System.nanoTime() + PATIENCE.toNanos();
    while (!done.getAsBoolean()) {
      assertThat(System.nanoTime() < end).as(what).isTrue();
      LockSupport.parkNanos(20_000_000);
    }
  }

  RemoteWebDriver browser() {
    return browser;
  }

  /** At its list, though the last visit may have ended in a frame. */
  void open(String address) {
    browser.get(address);
    if (find("#detail").isDisplayed()) {
      closeFrame();
    }
  }

  void openFileIn(Path results) {
    open(results.resolve("report.html").toUri().toString());
  }

  /** Leaves the page, and clears what the browser kept for it. */
  void forget() {
    script("onpagehide = onbeforeunload = null; clearTimeout(remembering); localStorage.clear()");
    browser.get("about:blank");
  }

  Object script(String code, Object... arguments) {
    return browser.executeScript(code, arguments);
  }

  WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  String text(String selector) {
    return find(selector).getText();
  }

  void click(String selector) {
    click(selector, 0);
  }

  void click(String selector, int place) {
    WebElement target = browser.findElements(By.cssSelector(selector)).get(place);
    script("arguments[0].scrollIntoView({block: 'center'})", target);
    target.click();
  }

  void press(CharSequence... keys) {
    new Actions(browser).sendKeys(keys).perform();
  }

  void choose(String list, String option) {
    browser
        .findElement(By.xpath("//select[@id='" + list + "']/option[.='" + option + "']"))
        .click();
  }

  /** Of the cards. */
  List<String> names() {
    return texts(".frame .name");
  }

  List<String> texts(String selector) {
    List<?> all =
        (List<?>)
            script(
                "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)",
                selector);
    return all.stream().map(String::valueOf).toList();
  }

  List<String> marked() {
    choose("show", "marked by me");
    return names();
  }

  /** Opens that frame among all, presses the key, and closes it. */
  void mark(String name, String key) {
    choose("show", "all frames");
    click(".frame", names().indexOf(name));
    press(key);
    closeFrame();
  }

  void closeFrame() {
    press(Keys.ESCAPE);
    waitUntil(
        "the frame closes", () -> !browser.findElements(By.cssSelector("body > #bar")).isEmpty());
  }

  /** Until the server has the marks and has written the tables. */
  void settle() {
    waitUntil("the marks are saved", () -> text("#saving").equals("All marks saved"));
  }

  /** Downloads verdicts.csv, and puts it into the results. */
  void saveInto(Path results) throws IOException {
    click("#save");
    Path saved = downloads.resolve("verdicts.csv");
    waitUntil("the download arrives", () -> saved.toFile().length() > 0);
    Files.move(saved, results.resolve("verdicts.csv"), StandardCopyOption.REPLACE_EXISTING);
  }

  /** Clicks Save, which must ask first, and declines. */
  String questionOnSaving() {
    script("window.confirm = question => { window.asked = question; return false; }");
    click("#save");
    waitUntil("the page asks", () -> script("return window.asked") != null);
    assertThat(downloads).isEmptyDirectory();
    return String.valueOf(script("return window.asked"));
  }

  Object shownWidth() {
    return browser.executeAsyncScript(
        "const wait = () => byId('original').complete && byId('original').naturalWidth ?"
            + " arguments[0](byId('original').naturalWidth) : setTimeout(wait, 20); wait()");
  }

  @Override
  public void close() {
    browser.quit();
  }
}
