using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;

namespace MaNotebooks.Interactive;

/// <summary>For a notebook whose set-up script has moved the kernel from its own folder to the chapters'.</summary>
internal static class Subfolder
{
    // Where setup.csx leaves the folder that it moved from.
    private const string Handover = "MaNotebooks.OwnFolder";

    /// <summary>An <c>#!import</c> still looks beside the notebook, so that its first cell can run again.</summary>
    public static void KeepImportsWorking(Kernel root)
    {
        if (AppContext.GetData(Handover) is not string ownFolder)
            return;
        AppContext.SetData(Handover, null);
        root.AddMiddleware(async (command, cell, next) =>
        {
            bool isOnlyThere = command is ImportDocument { FilePath: var script }
                && !File.Exists(script) && File.Exists(Path.Combine(ownFolder, script));
            await (isOnlyThere ? InFolderAsync(ownFolder, () => next(command, cell)) : next(command, cell));
        });
    }

    private static async Task InFolderAsync(string folder, Func<Task> work)
    {
        string previous = Environment.CurrentDirectory;
        Environment.CurrentDirectory = folder;
        try
        {
            await work();
        }
        finally
        {
            Environment.CurrentDirectory = previous;
        }
    }
}
