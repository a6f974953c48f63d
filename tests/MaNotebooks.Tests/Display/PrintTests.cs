using System.Text.RegularExpressions;
using MaNotebooks.Display.Figures;
using MaNotebooks.Display.Figures.Live;
using MaNotebooks.Display.Figures.Print;

namespace MaNotebooks.Tests;

[Trait("Speed", "Slow")]
public partial class PrintTests : WithScratch
{
    private const string Awkward = @"50% of \input{x}_$#&~^, κ ≤ 天";

    private static readonly IReadOnlyList<CurvePoint> Figure3 = ResultsFile.Read(Project.At("data", "fig3.csv"));

    [Fact]
    public void No_two_of_many_lines_are_alike_in_grey()
    {
        Series[] lines = [.. Enumerable.Range(0, 14).Select(i => Series.Indexed($"line {i}", [i, i + 1]))];
        Figure figure = PlotlyReader.Read(ChartFile.ToJson(Charts.Lines("", "x", "y", lines)))!.ForGrey();
        Assert.Equal(14, figure.Legend.DistinctBy(curve => (curve.Line!.Dash, curve.Marker?.Symbol, curve.Marker?.IsOpen)).Count());
    }

    [Fact]
    public void The_table_has_the_legends_names_and_the_axiss_decibels()
    {
        Export(Charts.NmseVersusSnr(Figure3), "csv");
        CurvePoint point = Figure3.Single(point => (point.Layout, point.SnrDb) == ("cross", 25));
        string row = File.ReadLines(Scratch["figure.csv"]).Single(line => line.StartsWith("\"STRCS, cross\",25,", StringComparison.Ordinal));
        Assert.All(row.Split(',')[3..6].Zip([point.Nmse, point.NmseLow, point.NmseHigh]),
            cell => Assert.Equal(Db(cell.Second), SettingValue.Parse(cell.First)!.Value, 1e-3));
    }

    [Theory]
    [InlineData("3.5in", true)]
    [InlineData("7in", false)]
    public void Panels_that_outgrow_a_page_get_a_warning(string width, bool isTooTall)
    {
        ChartFile.Write(Scratch["six.json"], Charts.MethodsVersusPilots(ComparisonFile.Read(Project.At("data", "compare.csv")), 20));
        var (exit, _, error) = Project.Tool("export", Scratch["six.json"], "--width", width, "--format", "svg", "--out", Scratch.Folder);
        Assert.Equal((0, isTooTall), (exit, error.Contains("inches tall")));
    }

    [Theory]
    [InlineData("--width 3.5", "such as 3.5in")]
    [InlineData("--width 3.5mm", "from 1.5in")]
    [InlineData("--format eps", "not a format")]
    [InlineData("--format csv", "export did not write it")]
    public void A_bad_export_is_refused_and_a_table_of_results_is_kept(string flags, string cause)
    {
        ChartFile.Write(Scratch["fig3.json"], Charts.NmseVersusSnr(Figure3));
        Scratch.Write("fig3.csv", "results");
        var (exit, _, error) = Project.Tool(["export", Scratch["fig3.json"], .. flags.Split(' '), "--out", Scratch.Folder]);
        Assert.Equal((2, "results"), (exit, File.ReadAllText(Scratch["fig3.csv"])));
        Assert.Contains(cause, error);
    }

    [SkippableFact]
    public void A_columns_pdf_has_its_width_embedded_fonts_8_point_type_and_the_legend_under_the_axes()
    {
        Project.NeedBrowser();
        Export(Charts.NmseVersusSnr(Figure3), "pdf");
        Assert.Matches(@"Pages: +1\n(.*\n)*Page size: +252 x", Project.Outside("pdfinfo", Scratch.Folder, "figure.pdf"));
        string[] fonts = Project.Outside("pdffonts", Scratch.Folder, "figure.pdf").Trim().Split('\n')[2..];
        Assert.NotEmpty(fonts);
        Assert.All(fonts, font => Assert.Matches("yes +yes +yes", font));

        string page = Project.Outside("pdftohtml", Scratch.Folder, "-xml", "-zoom", "1", "-stdout", "figure.pdf");
        Assert.Equal(["8", "9"], TypeSize().Matches(page).Select(font => font.Groups[1].Value).Distinct().Order());
        double Top(string text) => SettingValue.Parse(Regex.Match(page, $"top=\"(\\d+)\".*{text}").Groups[1].Value)!.Value;
        Assert.True(Top("STRCS, UPA") > Top("SNR"));
    }

    [SkippableFact]
    public void The_tex_compiles_alone_and_inside_a_column_and_a_name_stays_text()
    {
        Export(Charts.Lines(Awkward, Awkward, Axis.Log("y"), Series.Indexed(Awkward, [1, 20, double.NaN, 300])), "tex");
        File.Move(Scratch["figure.tex"], Scratch["awkward.tex"]);
        var methods = ComparisonFile.Read(Project.At("data", "examples", "compare.csv"));
        Export(Charts.MethodsSideBySide(methods), "tex");
        File.Move(Scratch["figure.tex"], Scratch["named.tex"]);
        Export(Charts.MethodsVersusPilots(ComparisonFile.Read(Project.At("data", "compare.csv")), snrDb: 20), "tex");
        File.Move(Scratch["figure.tex"], Scratch["tall.tex"]);
        Export(Charts.NmseVersusSnr(Figure3), "tex");
        Scratch.Write("paper.tex", @"\documentclass{article}\usepackage{pgfplots}\setlength\textwidth{3.5in}"
            + @"\begin{document}\noindent\input{figure}\end{document}");
        string Compiled(string name)
        {
            Assert.DoesNotContain("Overfull", Project.Outside("pdflatex", Scratch.Folder, "-interaction=nonstopmode", name));
            return Project.Outside("pdftotext", Scratch.Folder, $"{name}.pdf", "-");
        }

        Assert.Contains("STRCS, circle", Compiled("paper"));
        Assert.Contains("method", Compiled("named"));
        Assert.Single(Compiled("tall"), '\f');
        Assert.Contains(@"50% of \input{x}", Compiled("awkward"));
    }

    [SkippableFact]
    public void Octave_loads_the_curves_with_their_names()
    {
        Export(Charts.Lines("", "x", "y", Series.Indexed("κ, large", [1.5, -2]), Series.Indexed("b", [7])), "mat");
        string script = "load figure.mat; printf('%s|%s|%g|%g|%d', curves.name, curves(1).y, numel(curves))";
        Assert.Equal("κ, large|b|1.5|-2|2", Project.Outside("octave-cli", Scratch.Folder, "--eval", script));
    }

    [GeneratedRegex(@"<fontspec[^>]* size=""(\d+)""")]
    private static partial Regex TypeSize();

    private void Export(Plotly.NET.GenericChart chart, string format)
    {
        ChartFile.Write(Scratch["figure.json"], chart);
        Project.Succeed("export", Scratch["figure.json"], "--width", "3.5in", "--format", format, "--out", Scratch.Folder);
    }
}
