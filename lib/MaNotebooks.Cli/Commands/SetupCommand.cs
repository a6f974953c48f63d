using System.CommandLine;

namespace MaNotebooks.Cli;

internal sealed class SetupCommand : ToolCommand
{
    private readonly Option<bool> vsCode = new("--vscode")
    {
        Description = "Give VS Code the kernel, for its Jupyter extension and for Polyglot Notebooks.",
    };
    private readonly Option<string?> vsCodeData =
        VsCodeDataOption("Like --vscode, for a VS Code that keeps its user data in this folder.");
    private readonly Option<bool> jupyter = new("--jupyter")
    {
        Description = "Give the kernel to JupyterLab, Notebook 7 and VS Code's Jupyter extension. Needs no network.",
    };

    public SetupCommand()
        : base("setup", "Get the workbook ready for an editor, and bring what an earlier setup wrote up to date.") =>
            AddOptions(vsCode, vsCodeData, jupyter);

    public static Option<string?> VsCodeDataOption(string description) =>
        new("--vscode-data") { Description = description, HelpName = "DIR" };

    protected override void Execute(Call call)
    {
        Machine machine = Machine.Current;
        Workbook workbook = Workbook.Find() ?? throw Workbook.NotFound();
        VsCodeProfile[] profiles = call.Get(vsCodeData) is { } folder ? [VsCodeProfile.Named(folder)]
            : call.Get(vsCode) ? [.. VsCodeProfile.Found(machine).DefaultIfEmpty(VsCodeProfile.Usual(machine))]
            : [];
        NotebookLibrary.Install(workbook.Notebooks);
        call.Output.WriteLine("The library is beside the notebooks.");
        MendNotebooks(call, workbook);

        var kernels = new JupyterKernels(machine);
        if (call.Get(jupyter) || profiles.Length > 0 || kernels.Ours.Length > 0)
        {
            kernels.Register().ForEach(call.Output.WriteLine);
            call.Warn([kernels.Advice]);
        }

        // With no editor named, each that was given a kernel before now gets this tool's.
        if (profiles is [] && !call.Get(jupyter))
            profiles = [.. VsCodeProfile.Found(machine).Where(found => found.ToolLink.Target is not null)];
        if (profiles.Length > 0 || !call.Get(jupyter))
            PreparePolyglot(call, machine, workbook, profiles);
        if (profiles.Length > 0)
            call.Output.WriteLine($"Now start or restart VS Code, open the folder {workbook.Root}, and trust it.");
    }

    private static void MendNotebooks(Call call, Workbook workbook)
    {
        foreach (string path in workbook.EveryNotebook.Where(NotebookLanguage.NeedsMending))
        {
            NotebookLanguage.Mend(path);
            string name = Path.GetRelativePath(workbook.Root, path);
            call.Output.WriteLine($"Named the language of {name} as C#. Its cells are as they were.");
        }
    }

    private static void PreparePolyglot(Call call, Machine machine, Workbook workbook, VsCodeProfile[] profiles)
    {
        PinnedKernel stock = PinnedKernel.In(workbook.Root) ?? throw PinnedKernel.NoneIn(workbook.Root);
        if (!stock.StartsIn(workbook.Notebooks, machine))
            Fetch(call, machine, workbook, stock);
        if (profiles is [])
            return;

        foreach (VsCodeProfile profile in profiles)
        {
            call.Output.WriteLine(profile.Prepare(stock));
            profile.LinkTo(machine.Tool);
            call.Output.WriteLine($"Linked {profile.ToolLink.Location} to this tool.");
        }

        var settings = new VsCodeSettings(workbook.Root, stock);
        if (settings.Missing.Length > 0)
        {
            settings.AddMissing();
            call.Output.WriteLine($"Added the kernel for Polyglot Notebooks to {settings.Location}.");
        }

        call.Warn(settings.Changed.Select(line => $"Your own value in {settings.Location} was kept. Ours is {line}"));
    }

    // The other editors work without it, so a failure is only a warning.
    private static void Fetch(Call call, Machine machine, Workbook workbook, PinnedKernel stock)
    {
        call.Error.WriteLine($"Fetching .NET Interactive {stock.Version}, which Polyglot Notebooks asks for, "
            + "into NuGet's package folder, outside the workbook.");
        Outcome restore = machine.Dotnet(workbook.Notebooks, ["tool", "restore"]);
        call.Cancellation.ThrowIfCancellationRequested();
        if (restore.Exit == 0)
            return;
        call.Error.WriteLine(restore.Text);
        call.Warn(["It could not be fetched, so Polyglot Notebooks will not start. The Jupyter extension will."]);
    }
}
