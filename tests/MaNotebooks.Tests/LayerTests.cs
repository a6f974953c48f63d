using System.Text.RegularExpressions;
using NetArchTest.Rules;

namespace MaNotebooks.Tests;

/// <summary>
/// The order of the layers, held on the compiled code. A layer is a folder, and not a namespace, since released types
/// keep their namespaces wherever they stand.
/// </summary>
public sealed partial class LayerTests
{
    // Lowest first. A layer may use only itself and those before it. A file belongs to the longest path that it starts
    // with.
    private static readonly string[] Layers =
    [
        "MaNotebooks/", "MaNotebooks/Kernels/", "MaNotebooks/Channels/", "MaNotebooks/Sounding/",
        "MaNotebooks/Estimation/IEstimator.cs", "MaNotebooks/Estimation/Findings/", "MaNotebooks/Estimation/Fitting/",
        "MaNotebooks/Estimation/Strcs/", "MaNotebooks/Estimation/Refined/", "MaNotebooks/Estimation/Rivals/",
        "MaNotebooks/Estimation/Stacking/",
        "MaNotebooks/Estimation/Wideband/", "MaNotebooks/Estimation/Adaptive/", "MaNotebooks/Estimation/",
        "MaNotebooks/Evaluation/",
        "MaNotebooks/Diagnosis/Corrections/", "MaNotebooks/Diagnosis/Checks/", "MaNotebooks/Diagnosis/",
        "MaNotebooks/Experiments/",
        "MaNotebooks.Data/", "MaNotebooks.Display/", "MaNotebooks.Interactive/", "MaNotebooks.CommandLine/",
        "MaNotebooks.Book/", "MaNotebooks.Cli/",
    ];

    private static readonly System.Reflection.Assembly[] Libraries =
    [
        typeof(Channel).Assembly, typeof(Tables).Assembly, typeof(Charts).Assembly,
        typeof(Interactive.WorkbookKernel).Assembly,
        typeof(Flags).Assembly, typeof(Workbook).Assembly, typeof(Tool).Assembly,
    ];

    private static readonly Dictionary<string, string> LayerOfType = ReadSources();

    [Fact]
    public void No_layer_uses_one_above_it()
    {
        for (int layer = 0; layer < Layers.Length - 1; layer++)
            Assert.Empty(Users(Layers[layer], of: Layers[(layer + 1)..]));
    }

    [Fact]
    public void A_use_inside_a_method_is_seen()
    {
        // Scheme names Evaluation in no signature, only in its code. Were the order the other way round, that would be
        // a breach.
        Assert.Contains(typeof(Scheme).FullName, Users("MaNotebooks/Experiments/", of: ["MaNotebooks/Evaluation/"]));
    }

    [Fact]
    public void Every_type_has_its_place_in_the_order_and_every_layer_has_a_type()
    {
        var types = Libraries.SelectMany(library => library.GetTypes())
            .Where(type => !type.IsNested && $"{type.Namespace}".StartsWith("MaNotebooks", StringComparison.Ordinal));
        Assert.All(types, type => Assert.Contains(WithoutArity(type.FullName!), LayerOfType));
        Assert.Equal(Layers.Order(), LayerOfType.Values.Distinct().Order());
        Assert.Equal("MaNotebooks/Estimation/Strcs/", LayerOfType[typeof(Strcs).FullName!]);
    }

    [Fact]
    public void The_browser_needs_neither_the_tool_nor_the_book()
    {
        string project = File.ReadAllText(Project.At("lib", "MaNotebooks.Browser", "MaNotebooks.Browser.csproj"));
        var references =
            Regex.Matches(project, "Include=\"([^\"]*)\"").SelectMany(item => item.Groups[1].Value.Split(';'));
        Assert.Contains("MaNotebooks.CommandLine", references);
        Assert.Empty(references.Intersect(["MaNotebooks.Cli", "MaNotebooks.Book"]));
    }

    private static string[] Users(string layer, string[] of)
    {
        var all = Libraries.SelectMany(library => library.GetTypes())
            .Where(type => !type.IsNested).Select(type => type.FullName!);
        string[] used = [.. all.Where(name => of.Contains(LayerOf(name)))];
        var inLayer =
            Types.InAssemblies(Libraries).That().MeetCustomRule(type => LayerOf(type.FullName.Split('/')[0]) == layer);
        return [.. inLayer.And().HaveDependencyOnAny(used).GetTypes().Select(type => type.FullName)];
    }

    private static string? LayerOf(string type) => LayerOfType.GetValueOrDefault(WithoutArity(type));

    private static string WithoutArity(string name) => name.Split('`')[0];

    private static Dictionary<string, string> ReadSources()
    {
        Dictionary<string, string> layers = [];
        foreach (string file in Directory.GetFiles(Project.At("lib"), "*.cs", SearchOption.AllDirectories))
        {
            string path = Path.GetRelativePath(Project.At("lib"), file).Replace('\\', '/');
            string? layer =
                Layers.Where(start => path.StartsWith(start, StringComparison.Ordinal)).MaxBy(start => start.Length);
            if (layer is null || path.Split('/')[1] is "bin" or "obj")
                continue;

            string source = File.ReadAllText(file);
            foreach (Match type in Declaration().Matches(source))
                layers[$"{Namespace().Match(source).Groups[1].Value}.{type.Groups[1].Value}"] = layer;
        }

        return layers;
    }

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(
        @"^(?:public|internal) (?:\w+ )*?(?:class|record struct|record|struct|interface|enum|delegate \S+) (\w+)",
        RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
