// Runs the scripts that only some notebooks need, since each takes time to compile.
// The kernel forgets the names in a script that code starts, so these add none to the notebook.
{
    var root = Microsoft.DotNet.Interactive.Kernel.Root;
    Task Run(string script) => Microsoft.DotNet.Interactive.KernelExtensions.LoadAndRunInteractiveDocument(
        root, new FileInfo(Path.Combine("setup", script)));

    if (AppContext.GetData("MaNotebooks.OwnFolder") != null)
        await Run("subfolder.csx");

    bool inEditor = !(AppContext.TryGetSwitch("MaNotebooks.Batch", out bool batch) && batch);
    if (inEditor && AppContext.GetData("MaNotebooks.StopIsReady") == null)
    {
        AppContext.SetData("MaNotebooks.StopIsReady", true);
        await Run("after-stop.csx");
        if (Environment.GetCommandLineArgs().Contains("jupyter"))
            await Run("jupyter-stop.csx");
    }
}
