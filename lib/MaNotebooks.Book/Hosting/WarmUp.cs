using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Scripting;

namespace MaNotebooks.Book.Hosting;

/// <summary>
/// The first cell and the first chart wait for .NET to load and compile code. A spare core does that beforehand.
/// </summary>
internal static class WarmUp
{
    private const string Cell = """
        var squares = new[] { 1.0, 2.0 }.Select(x => x * x).ToArray();
        if (squares.Length > 0) Console.WriteLine($"{squares[0]:0.0}");
        """;

    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            _ = Task.Run(Run);
    }

    // Nothing here touches the kernel, and the results are thrown away.
    private static void Run()
    {
        ScriptOptions options = ScriptOptions.Default.AddImports("System", "System.Linq")
            .AddReferences(typeof(Enumerable).Assembly);
        CSharpScript.Create(Cell, options).Compile();

        Channel estimate = Strcs.Run(new SimulatedSounder(RandomChannel.Draw(), snrDb: 20)).Channel;
        var panel = new GainPanel("", estimate, Placement.Best(estimate));
        ChartPicture.Of(ChartFile.ToJson(Charts.GainMaps("", [panel])));
    }
}
