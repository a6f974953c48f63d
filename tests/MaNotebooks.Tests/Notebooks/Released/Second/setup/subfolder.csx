// The kernel has left the notebook's own folder. An #!import still looks there, so the first cell can run again.
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;

string ownFolder = (string)AppContext.GetData("MaNotebooks.OwnFolder");
AppContext.SetData("MaNotebooks.OwnFolder", null);

Kernel.Root.AddMiddleware(async (command, cell, next) =>
{
    bool isOnlyThere = command is ImportDocument import
        && !File.Exists(import.FilePath) && File.Exists(Path.Combine(ownFolder, import.FilePath));
    if (!isOnlyThere)
    {
        await next(command, cell);
        return;
    }

    string workingFolder = Environment.CurrentDirectory;
    Environment.CurrentDirectory = ownFolder;
    try
    {
        await next(command, cell);
    }
    finally
    {
        Environment.CurrentDirectory = workingFolder;
    }
});
