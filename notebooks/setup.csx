// The first cell of every notebook imports this script. One in another folder gives its path, such as ../setup.csx.
{
    var cell = Microsoft.DotNet.Interactive.KernelInvocationContext.Current;

    // The kernel then moves here, so that the paths in the chapters hold for that notebook too.
    if (!System.IO.File.Exists("setup/library.csx"))
    {
        string ownFolder = Environment.CurrentDirectory;
        string code = (cell.Command as Microsoft.DotNet.Interactive.Commands.SubmitCode)?.Code ?? "";
        var import = System.Text.RegularExpressions.Regex.Match(code, @"#!import\s+""?(.*)setup\.csx");
        Environment.CurrentDirectory = System.IO.Path.Combine(ownFolder, import.Groups[1].Value);
        Console.WriteLine("Paths now start from the notebooks folder, as they do in the chapters.");
        AppContext.SetData("MaNotebooks.OwnFolder", ownFolder);
    }

    // A missing library would only give a compiler error.
    if (!System.IO.File.Exists("bin/MaNotebooks.Interactive.dll"))
    {
        cell.Fail(cell.Command, message:
            "The MaNotebooks library is not built yet. In the folder above the notebooks, run:\n"
            + "    dotnet build -c Release      (in a checkout)\n"
            + "    manotebooks setup            (in a workbook made by `manotebooks new`)\n"
            + "Then run this cell again.");
    }
}

#!import setup/library.csx
