using System.Net;
using System.Text.RegularExpressions;

namespace MaNotebooks.Tests;

public partial class ApiPageTests
{
    [Fact]
    public void Every_promised_member_is_on_its_page_with_a_description()
    {
        // Only the set-up script calls what joins the library to a kernel.
        var promised = Directory.GetDirectories(Project.At("lib"))
            .Except([Project.At("lib", "MaNotebooks.Interactive")])
            .SelectMany(library => Directory.GetFiles(library, "PublicAPI.*.txt"))
            .SelectMany(File.ReadLines)
            .Select(line => PromisedMember().Match(line))
            .Where(member => member.Success)
            .Where(member => member.Groups["name"].Value is not ("Equals" or "GetHashCode" or "ToString" or "Deconstruct"))
            .ToArray();
        Assert.True(promised.Length > 300);
        Assert.All(promised, member =>
        {
            var (type, name) = (member.Groups["type"].Value, member.Groups["name"].Value);
            Assert.Contains($"<h3 id=\"{(name == type ? "new" : name)}\">", Body(type));
        });

        const string Undescribed = "</pre>(?!<div class=\"said\">[^<]|<div class=\"said\"><[ac]|</div>)";
        Assert.All(ApiPages.All, page => Assert.DoesNotMatch(Undescribed, page.Body));
    }

    [Theory]
    [InlineData("Position", "readonly record struct Position")]
    [InlineData("Claim", "string Unit { get; init; }\n\"%\", \"dB\" or \"pilots\".")]
    [InlineData("CurvePoint", "IReadOnlyList<double> Samples { get; }")]
    [InlineData("SimulatedSounder", "sealed class SimulatedSounder : ISounder")]
    [InlineData("Sweeping", "Sweep SweepTransmitter(this ISounder sounder, Layout layout, Position? receiver = null)")]
    [InlineData("Sweeping", "sounderWhat measures.")]
    [InlineData("Strcs", "PlanExtraPairs(\n    IReadOnlyList<Pilot> sweeps,\n    StrcsOptions? options = null,\n")]
    [InlineData("StepThree", "Rps = 2")]
    public void Declarations_read_as_in_the_source(string type, string words) =>
        Assert.Contains(words, WebUtility.HtmlDecode(Tag().Replace(Body(type), "")));

    [Fact]
    public void A_comment_inherits_from_an_interface_and_from_a_named_member()
    {
        static string Comment(string type, string member) =>
            new ApiComment(ApiSymbols.Types.Single(known => known.Name == type).GetMembers(member)[0]).ToHtml();
        Assert.Equal(Comment("ISounder", "Measure"), Comment("SimulatedSounder", "Measure"));
        Assert.Contains("<code>carrierHz</code></dt>", Comment("MeasurementFile", "ReadAll"));
        Assert.DoesNotContain("<code>path</code></dt>", Comment("MeasurementFile", "ReadAll"));
    }

    [Theory]
    [InlineData("Channel", "Channels.Channel.html")]
    [InlineData("Omp.FindDepartures", "Estimation.Omp.html#FindDepartures")]
    [InlineData("Region.Fixed()", "Channels.Region.html#Fixed")]
    [InlineData("Layout.Upa(256, region)", "Sounding.Layout.html#Upa")]
    [InlineData("new Position(1, 2)", "Channels.Position.html")]
    [InlineData("sounder.SweepTransmitter(upa)", "Sounding.Sweeping.html#SweepTransmitter")]
    [InlineData("FindArrivals", "Estimation.Omp.html#FindArrivals")]
    [InlineData("Omp.Nothing", null)]
    [InlineData("result.Pilots", null)]
    [InlineData("matrix.Solve(y)", null)]
    [InlineData("Math.Max", null)]
    [InlineData(".Mean()", null)]
    [InlineData("NmseMedian", "Experiments.CurvePoint.html#NmseMedian")]
    [InlineData("list.NmseMedian()", null)]
    [InlineData("channel.json", null)]
    [InlineData("FindDepartures", null)]
    [InlineData("Ray", null)]
    public void Inline_code_links_only_where_it_must_mean_the_library(string code, string? page)
    {
        var names = ApiNames.Beside(["record Ray(double Length);", "int FindDepartures() => 1;"]);
        Assert.Equal(page is null ? null : $"api/MaNotebooks.{page}", names.AddressOf(code));
    }

    [Fact]
    public void Names_link_in_prose_and_in_code_but_not_in_links_or_strings()
    {
        var prose = new Prose("page.md", new BookFiles("contents.md", []));
        string html = prose.ToHtml("`Omp` [`Strcs`](#here)\n```csharp\nLayout.Upa(4, \"Region.Fixed\"); // Nmse.Between\n```");
        Assert.Equal(["Estimation.Omp.html", "Sounding.Layout.html#Upa"],
            ApiLink().Matches(html).Select(link => link.Groups[1].Value));
    }

    private static string Body(string type) => ApiPages.All.Single(page => page.Title == type).Body;

    [GeneratedRegex(@"^(\w+ )*MaNotebooks(\.\w+)*?\.(?<type>\w+)\.(?<name>\w+)(\.get |<\w+>\(|\(| = )")]
    private static partial Regex PromisedMember();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex("href=\"api/MaNotebooks\\.([^\"]*)\"")]
    private static partial Regex ApiLink();
}
