namespace MaNotebooks.Book.EditorSetup;

/// <summary>Checks that Jupyter, and each of VS Code's two extensions, will start this tool's kernel.</summary>
internal static class EditorChecks
{
    private const string SetUpJupyter = "Run: manotebooks setup --jupyter", Polyglot = "Polyglot Notebooks";

    /// <summary>Checks the VS Code that the user named, or else every one that is found, and then Jupyter.</summary>
    public static IEnumerable<Finding> All(Machine machine, Workbook? workbook, VsCodeProfile? named)
    {
        VsCodeProfile[] profiles = named is null ? VsCodeProfile.Found(machine) : [named];
        string setUp = "Run: manotebooks setup " + (named is null ? "--vscode" : $"--vscode-data \"{named.Folder}\"");
        if (profiles is [])
        {
            Finding none = Finding.Note("VS Code", "none was found.", "If you will use it: manotebooks setup --vscode");
            return [none, Jupyter(machine, setUpVsCode: null)];
        }

        // Polyglot Notebooks makes its storage when it first starts. Most readers have only the Jupyter extension.
        VsCodeProfile[] withPolyglot =
            [.. profiles.Where(profile => profile == named || Directory.Exists(profile.Storage))];
        Finding[] polyglot =
            workbook is null || withPolyglot is [] ? [] : PolyglotRoute(machine, workbook, withPolyglot, setUp);
        return [.. polyglot, Jupyter(machine, setUp)];
    }

    private static Finding Jupyter(Machine machine, string? setUpVsCode)
    {
        const string Subject = "Jupyter";
        var kernels = new JupyterKernels(machine);
        JupyterKernelSpec spec = kernels.Workbooks;
        if (kernels.Damage is { } damage)
            return Finding.Fault(Subject, damage, $"Delete it. {SetUpJupyter}");
        if (kernels.Ours.FirstOrDefault(earlier => earlier.OpensHttpPort) is { } exposed)
        {
            return Finding.Fault(Subject,
                $"{exposed.Location} is from an earlier release. Its kernel opens {JupyterKernelSpec.HttpPort}.",
                SetUpJupyter);
        }

        if (!spec.IsOurs)
        {
            string seen = $"the workbook's kernel is not registered. {kernels.Exposure}".TrimEnd();
            return setUpVsCode is null ? Finding.Note(Subject, seen, "If you will use it: manotebooks setup --jupyter")
                : Finding.Fault(Subject, $"{seen} VS Code's Jupyter extension needs it too.", setUpVsCode);
        }

        if (spec.MissingFile is { } missing)
            return Finding.Fault(Subject, $"its kernel starts {missing}, which is gone.", SetUpJupyter);
        if (!kernels.Renderer.IsInstalled)
            return Finding.Fault(Subject, $"charts need {kernels.Renderer.Folder}.", SetUpJupyter);
        if (spec.Tool != machine.Tool)
            return AnotherCopy(Subject, spec.Tool, SetUpJupyter);
        return kernels.Advice is { } advice
            ? Finding.Note(Subject, "there are two C# kernels.", advice)
            : Finding.Fine(Subject, spec.Location);
    }

    private static Finding[] PolyglotRoute(Machine machine, Workbook workbook, VsCodeProfile[] profiles, string setUp)
    {
        if (PinnedKernel.In(workbook.Root) is not { } stock)
        {
            string unpinned = $"{PinnedKernel.ManifestIn(workbook.Root)} {PinnedKernel.Unpinned}";
            return [Finding.Fault(Polyglot, unpinned, PinnedKernel.Remedy)];
        }

        var storages = profiles.Select(profile => Storage(machine, profile, stock, setUp));
        return [.. storages, Settings(workbook, stock, setUp)];
    }

    private static Finding Storage(Machine machine, VsCodeProfile profile, PinnedKernel stock, string setUp)
    {
        if (profile.HasDamagedManifest)
            return Finding.Fault(Polyglot, $"{profile.Manifest} is damaged.", $"Delete it. {setUp}");
        if (!File.Exists(profile.Manifest) || !File.Exists(profile.LinkedTool))
            return Finding.Fault(Polyglot, $"in {profile.Folder}, it would not find the kernel.", setUp);
        if (PinnedKernel.In(profile.Storage) != stock)
        {
            return Finding.Note(Polyglot,
                $"{profile.Manifest} does not name .NET Interactive {stock.Version}, so the extension will install it.",
                $"If that fails, as it may with no network, delete the file. {setUp}");
        }

        if (!stock.StartsIn(profile.Storage, machine))
        {
            return Finding.Fault(Polyglot,
                $"it first asks for .NET Interactive {stock.Version}, which has not been fetched or does not start. "
                + "The Jupyter extension does without.",
                $"{setUp}   (it needs a network once, and the ASP.NET Core runtime that comes with Microsoft's SDK)");
        }

        return profile.ToolLink.Target == Path.GetDirectoryName(machine.Tool)
            ? Finding.Fine(Polyglot, profile.Folder)
            : AnotherCopy(Polyglot, profile.ToolLink.Target, setUp);
    }

    private static Finding AnotherCopy(string subject, string? place, string setUp) =>
        Finding.Note(subject, $"its kernel is another copy of the tool, with that copy's library: {place}", setUp);

    private static Finding Settings(Workbook workbook, PinnedKernel stock, string setUp)
    {
        const string Subject = "Polyglot's settings";
        try
        {
            var settings = new VsCodeSettings(workbook.Root, stock);
            string unpinned = $"{settings.Location} lets the extension choose its own kernel.";
            return settings.Missing.Length > 0 ? Finding.Fault(Subject, unpinned, setUp)
                : settings.Changed.Length > 0
                    ? Finding.Note(Subject, unpinned, $"In it, set {string.Join(" and ", settings.Changed)}")
                : Finding.Fine(Subject, settings.Location);
        }
        catch (InputFileException problem)
        {
            return Finding.Fault(Subject, problem.Message, $"Mend or delete the file. {setUp}");
        }
    }
}
