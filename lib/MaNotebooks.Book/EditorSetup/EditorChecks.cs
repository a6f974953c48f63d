namespace MaNotebooks.Book.EditorSetup;

/// <summary>Checks for the faults that VS Code and Jupyter are known to have with this kernel.</summary>
internal static class EditorChecks
{
    private const string SetUpVsCode = "Run: manotebooks setup --vscode", SetUpJupyter = "Run: manotebooks setup --jupyter";

    /// <summary>Checks the folder that the user named, or else every VS Code that is found.</summary>
    public static IEnumerable<Finding> VsCode(Machine machine, Workbook workbook, VsCodeProfile? named)
    {
        VsCodeProfile[] profiles = named is null ? VsCodeProfile.Found(machine) : [named];
        if (profiles is [])
            return [Finding.Note("VS Code", "none was found.", "If you will use it: manotebooks setup --vscode")];
        if (PinnedKernel.In(workbook.Root) is not { } kernel)
            return [];
        string setUp = named is null ? SetUpVsCode : $"{SetUpVsCode}-data \"{named.Folder}\"";
        return [.. profiles.Select(profile => Storage(profile, kernel, setUp)), Settings(workbook, kernel, setUp)];
    }

    public static Finding Jupyter(Machine machine)
    {
        const string Subject = "Jupyter";
        var kernels = new JupyterKernels(machine);
        JupyterKernelSpec spec = kernels.Workbooks;
        if (!spec.IsOurs)
        {
            return Finding.Note(Subject, "the workbook's kernel is not registered.",
                "If you will use it: manotebooks setup --jupyter");
        }

        if (spec.NeedsManifest)
        {
            return Finding.Fault(Subject, $"{spec.Location} starts only inside a workbook, and the stop button ends it.",
                SetUpJupyter);
        }

        if (spec.MissingFile is { } missing)
            return Finding.Fault(Subject, $"its kernel starts {missing}, which is gone.", SetUpJupyter);
        return kernels.Advice is { } advice
            ? Finding.Note(Subject, "there are two C# kernels.", advice)
            : Finding.Fine(Subject, spec.Location);
    }

    private static Finding Storage(VsCodeProfile profile, PinnedKernel kernel, string setUp)
    {
        const string Subject = "VS Code";
        if (profile.HasDamagedManifest)
            return Finding.Fault(Subject, $"{profile.Manifest} is damaged, so no kernel starts.", $"Delete it. {setUp}");
        if (!File.Exists(profile.Manifest))
            return Finding.Fault(Subject, $"the one in {profile.Folder} finds no kernel from its second launch on.", setUp);
        return PinnedKernel.In(profile.Storage) == kernel
            ? Finding.Fine(Subject, profile.Folder)
            : Finding.Note(Subject,
                $"{profile.Manifest} does not name the pinned kernel, so the extension will install it.",
                $"If that fails, as it may with no network, delete the file. {setUp}");
    }

    private static Finding Settings(Workbook workbook, PinnedKernel kernel, string setUp)
    {
        const string Subject = "VS Code's settings";
        try
        {
            var settings = new VsCodeSettings(workbook.Root, kernel);
            string unpinned = $"{settings.Location} lets the extension choose its own kernel.";
            return settings.Missing.Length > 0 ? Finding.Fault(Subject, unpinned, setUp)
                : settings.Changed.Length > 0
                    ? Finding.Fault(Subject, unpinned, $"In it, set {string.Join(" and ", settings.Changed)}")
                : Finding.Fine(Subject, settings.Location);
        }
        catch (InputFileException problem)
        {
            return Finding.Fault(Subject, problem.Message, $"Mend or delete the file. {setUp}");
        }
    }
}
