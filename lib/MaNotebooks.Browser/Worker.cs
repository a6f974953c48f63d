using System.IO.Compression;
using System.Runtime.InteropServices.JavaScript;
using System.Runtime.Versioning;

[assembly: SupportedOSPlatform("browser")]

namespace MaNotebooks.Browser;

/// <summary>All that passes between .NET and Page/worker.mjs. Page/disk.mjs looks after the files.</summary>
internal static partial class Worker
{
    private static string[] assemblies = [];
    private static Session? session;

    private static Session Session => session ??= new Session(assemblies, new Outputs(Show));

    /// <summary>Unpacks the workbook's files into a folder, and notes the assemblies that cells may use.</summary>
    [JSExport]
    public static void Start(byte[] workbook, string folder, string[] assemblyNames)
    {
        ZipFile.ExtractToDirectory(new MemoryStream(workbook), folder);
        assemblies = assemblyNames;
    }

    /// <inheritdoc cref="History.GoBack"/>
    [JSExport]
    public static int GoBack(int place) => Session.GoBack(place);

    /// <summary>Runs a cell, whose simulations get at most so many trials. Gives its result as JSON.</summary>
    [JSExport]
    public static async Task<string> RunCell(string code, int mostTrials) =>
        (await Session.RunCellAsync(code, mostTrials)).ToJson().ToJsonString();

    /// <summary>The names that could stand at a place in a cell, as JSON.</summary>
    [JSExport]
    public static string Complete(string code, int position) => Session.Complete(code, position).ToJsonString();

    /// <summary>Runs the tool's estimate command, and prints its notes. Gives why it failed, if it did.</summary>
    [JSExport]
    public static async Task<string?> Estimate(string[] words)
    {
        using var notes = new Outputs(Show);
        return await Estimating.FailureOfAsync(words, notes);
    }

    [JSImport("show", "worker")]
    private static partial void Show(string kind, string text);

    // Running it gives .NET a command line, without which System.CommandLine cannot word its errors.
    private static void Main()
    {
    }
}
