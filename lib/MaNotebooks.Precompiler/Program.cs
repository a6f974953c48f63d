using MaNotebooks.Precompiler;

// Most of a chapter's start is .NET compiling the C# compiler. This does that once, when the tool is built.
// The machine code lies beside the portable libraries, and .NET takes it only on the platform that it is for. So the
// tool still runs anywhere, and the libraries that it hands to workbooks and to the browser stay portable.
if (args is not [string platform, string packages, string cache, string manifest])
{
    Console.Error.WriteLine("Give the platform, NuGet's package folder, a cache folder, and the tool's .deps.json.");
    return 2;
}

// Those in which starting spends its time. Each one more lengthens the first build.
string[] libraries =
[
    "MaNotebooks", "MaNotebooks.Data", "MaNotebooks.Display", "MaNotebooks.CommandLine", "MaNotebooks.Book",
    "Microsoft.CodeAnalysis", "Microsoft.CodeAnalysis.CSharp", "Microsoft.CodeAnalysis.Scripting",
    "Microsoft.DotNet.Interactive", "Microsoft.DotNet.Interactive.CSharp", "Microsoft.DotNet.Interactive.Formatting",
    "Markdig", "NetMQ", "Newtonsoft.Json", "System.CommandLine", "System.Composition.Hosting",
    "System.Composition.TypedParts",
];

var tool = new ToolFolder(Path.GetFullPath(manifest), platform);
var crossgen = new Crossgen(platform, packages, cache);
try
{
    tool.Use([.. libraries.Select(name => crossgen.Compile(tool.Library(name)))]);
}
catch (InvalidOperationException failure)
{
    // Machine code from an earlier build would hide the new libraries.
    tool.Use([]);
    Console.WriteLine($"The tool works, but will start more slowly: {failure.Message}");
}

return 0;
