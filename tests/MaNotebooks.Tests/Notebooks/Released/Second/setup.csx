// A notebook in another folder imports this script by its path, such as ../setup.csx.
// The kernel then moves here, so that the paths in the chapters hold for it too.
if (!System.IO.File.Exists("setup/library.csx"))
{
    string ownFolder = Environment.CurrentDirectory;
    var cell = Microsoft.DotNet.Interactive.KernelInvocationContext.Current;
    string code = (cell.Command as Microsoft.DotNet.Interactive.Commands.SubmitCode)?.Code ?? "";
    var import = System.Text.RegularExpressions.Regex.Match(code, @"#!import\s+""?(.*)setup\.csx");
    Environment.CurrentDirectory = System.IO.Path.Combine(ownFolder, import.Groups[1].Value);
    Console.WriteLine("Paths now start from the notebooks folder, as they do in the chapters.");
    AppContext.SetData("MaNotebooks.OwnFolder", ownFolder);
}

#!import setup/prepare.csx
#!import setup/library.csx
#!import setup/pieces.csx
#!import setup/extras.csx
