using NetArchTest.Rules;

namespace MaNotebooks.Tests;

/// <summary>Global usings let any file name any type, so the order of the layers is held here, on the compiled code.</summary>
public sealed class LayerTests
{
    // Lowest first. A layer may use only itself and those before it. It includes the namespaces within it.
    private static readonly string[] Layers =
    [
        "MaNotebooks.Kernels", "MaNotebooks.Channels", "MaNotebooks.Sounding", "MaNotebooks.Estimation",
        "MaNotebooks.Evaluation", "MaNotebooks.Experiments",
        "MaNotebooks.Data", "MaNotebooks.Display", "MaNotebooks.CommandLine", "MaNotebooks.Book", "MaNotebooks.Cli",
    ];

    private static readonly System.Reflection.Assembly[] Libraries =
    [
        typeof(Channel).Assembly, typeof(Tables).Assembly, typeof(Charts).Assembly,
        typeof(Flags).Assembly, typeof(Workbook).Assembly, typeof(Tool).Assembly,
    ];

    [Fact]
    public void No_layer_uses_one_above_it()
    {
        Types types = Types.InAssemblies(Libraries);
        for (int layer = 0; layer < Layers.Length - 1; layer++)
            Assert.Empty(Users(types, Layers[layer], of: Layers[(layer + 1)..]));
    }

    [Fact]
    public void A_use_inside_a_method_is_seen()
    {
        // Scheme names Evaluation in no signature, only in its code. Were the order the other way round, that would be a breach.
        Types types = Types.InAssembly(typeof(Scheme).Assembly);
        Assert.Contains(typeof(Scheme).FullName, Users(types, "MaNotebooks.Experiments", of: ["MaNotebooks.Evaluation"]));
    }

    [Fact]
    public void Every_namespace_has_its_place_in_the_order()
    {
        var namespaces = Libraries.SelectMany(library => library.GetTypes()).Select(type => type.Namespace ?? "");
        Assert.All(namespaces.Where(name => name.StartsWith("MaNotebooks.", StringComparison.Ordinal)).Distinct(),
            name => Assert.Contains(Layers, layer => $"{name}.".StartsWith($"{layer}.", StringComparison.Ordinal)));
    }

    private static string[] Users(Types types, string layer, string[] of) =>
        [.. types.That().ResideInNamespace(layer).And().HaveDependencyOnAny(of).GetTypes().Select(type => type.FullName)];
}
