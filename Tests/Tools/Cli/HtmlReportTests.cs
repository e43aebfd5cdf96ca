using PuppeteerSharp;

namespace Ddr2.Tests.Tools.Cli;

/// <summary>The page, as headless Chromium shows it.</summary>
public sealed class HtmlReportTests
{
    private readonly List<string> troubles = [];
    private ScratchFolder? folder;
    private IBrowser? browser;

    [OneTimeSetUp]
    public async Task StartBrowser()
    {
        string chromium = Tool.Find("chromium", "chromium-browser", "google-chrome");
        folder = new ScratchFolder();
        browser = await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = chromium,
            Args =
            [
                "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
                "--disable-component-update", "--disable-sync",
                .. Environment.IsPrivilegedProcess ? new[] { "--no-sandbox" } : [],
            ],
        });
    }

    [OneTimeTearDown]
    public void StopBrowser()
    {
        browser?.Dispose();
        folder?.Dispose();
    }

    [TearDown]
    public void ThePageLoadedNothingAndLoggedNothing()
    {
        string[] seen = [.. troubles];
        troubles.Clear();
        Assert.That(seen, Is.Empty);
    }

    [TestCase("bringup", "", "findings registers margins address-map timeline pins steps")]
    [TestCase("check", "examples/dump.txt", "findings registers margins address-map")]
    [TestCase("simulate", "examples/two-masters.trace", "findings registers margins address-map timeline trace")]
    [TestCase("verify", "examples/commands.txt", "findings timeline")]
    public async Task Findings_come_first_and_then_what_applies(string command, string file, string sections)
    {
        IPage page = await Open(command, file == "" ? [] : [Repository.PathOf(file)]);

        Assert.That(await Each(page, "section", "id"), Is.EqualTo(sections.Split(' ')));
    }

    [Test]
    public async Task Wrong_fields_are_marked_and_findings_show_their_lines()
    {
        IPage page = await Open("check --part MT47H128M16-3", Repository.PathOf("examples/bring-up.gel"));

        Assert.That(await Each(page, "#registers .field.error i"), Is.EqualTo(new[] { "T_RFC", "T_XSNR" }));
        Assert.That(await Each(page, "#margins tr.error th"), Is.EqualTo(new[] { "T_RFC", "T_XSNR" }));
        Assert.That(
            (await Each(page, ".finding"))[0],
            Does.Contain("timing-too-short").And.Contain("bring-up.gel:23  SDTIM1 = 0x3EDB4B59;"));
    }

    [Test]
    public async Task Faulty_pins_are_marked() =>
        Assert.That(
            await Each(await Open("memtest --fault DED3+DED4 --fault DEA9=1"), ".pin.error"),
            Is.EqualTo(new[] { "DED4", "DED3", "DEA9" }));

    [Test]
    public async Task The_timeline_opens_at_the_first_broken_rule_and_zooms_around_it()
    {
        const string IsInView =
            "(b => t => b.left >= t.left && b.right <= t.right)(broken.getBoundingClientRect())(track.getBoundingClientRect())";
        IPage page = await Open("bringup --set T_XSRD=60");
        double width = await page.EvaluateExpressionAsync<double>("commands.getBoundingClientRect().width");

        Assert.That(await page.EvaluateExpressionAsync<bool>($"track.scrollLeft > 0 && {IsInView}"));
        await page.ClickAsync("#zoom-in");

        Assert.That(await page.EvaluateExpressionAsync<double>("commands.getBoundingClientRect().width"), Is.EqualTo(2 * width));
        Assert.That(await page.EvaluateExpressionAsync<bool>(IsInView));
    }

    [Test]
    public async Task With_no_broken_rule_the_timeline_opens_at_the_first_access()
    {
        IPage page = await Open("bringup");

        Assert.That(
            await page.EvaluateExpressionAsync<double>(
                "(commands.querySelector('.ACTV').getBoundingClientRect().left - track.getBoundingClientRect().left) / track.clientWidth"),
            Is.InRange(0, 0.5));
    }

    [TestCase("light", "rgb(28, 33, 40) on rgb(255, 255, 255)")]
    [TestCase("dark", "rgb(228, 232, 238) on rgb(20, 23, 28)")]
    public async Task The_colours_follow_the_readers_scheme(string scheme, string colours)
    {
        IPage page = await Open("bringup");

        await page.EmulateMediaFeaturesAsync([new MediaFeatureValue { MediaFeature = MediaFeature.PrefersColorScheme, Value = scheme }]);

        Assert.That(
            await page.EvaluateExpressionAsync<string>("(s => `${s.color} on ${s.backgroundColor}`)(getComputedStyle(document.body))"),
            Is.EqualTo(colours));
    }

    [Test]
    public async Task Names_paths_and_script_text_stay_text()
    {
        const string Markup = "</title></pre></script><img src=x onerror=alert(1)>&amp;";
        string part = folder!.Write("part.toml", Ddr2Run.Of("parts MT47H64M16-3").Output.Replace("MT47H64M16-3", Markup));
        string script = folder.Write("a&lt;b.gel", $"main() {{ ddr2_initialize(); SDRFC = 9000; /* {Markup} */ }}");

        IPage page = await Open("check --part", part, script);

        Assert.That(await Each(page, "img"), Is.Empty);
        Assert.That((await Each(page, "header p"))[0], Does.Contain(Markup));
        Assert.That((await Each(page, ".finding pre"))[0], Does.Contain("a&lt;b.gel:1").And.Contain(Markup));
    }

    [Test]
    public async Task A_long_trace_makes_a_small_page_with_its_plots()
    {
        var random = new Random(1);
        string trace =
            folder!.Write("trace", string.Concat(Enumerable.Range(0, 200_000).Select(i => $"0x{random.Next():X} R 0 {i % 3} {i % 3}\n")));

        IPage page = await Open("simulate", trace);

        Assert.That(await Each(page, "#trace polyline"), Has.Length.EqualTo(4));
        Assert.That(new FileInfo(folder.PathOf("report.html")).Length, Is.LessThan(400_000));
    }

    private static Task<string[]> Each(IPage page, string selector, string property = "textContent") =>
        page.EvaluateFunctionAsync<string[]>(
            "(selector, name) => [...document.querySelectorAll(selector)].map(node => node[name])", selector, property);

    private async Task<IPage> Open(string line, params string[] more)
    {
        string path = folder!.PathOf("report.html");
        Assert.That(Ddr2Run.Of(line, [.. more, "--html", path]).Error, Is.Empty);
        IPage page = await browser!.NewPageAsync();
        string address = new Uri(path).AbsoluteUri;
        page.Console += (_, entry) => troubles.Add(entry.Message.Text);
        page.PageError += (_, entry) => troubles.Add(entry.Message);
        page.Request += (_, entry) => troubles.AddRange(entry.Request.Url == address ? [] : [entry.Request.Url]);
        await page.GoToAsync(address);
        return page;
    }
}
