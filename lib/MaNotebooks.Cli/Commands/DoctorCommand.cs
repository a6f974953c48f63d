using System.CommandLine;

namespace MaNotebooks.Cli;

internal sealed class DoctorCommand : ToolCommand
{
    private readonly Option<string?> vsCodeData =
        SetupCommand.VsCodeDataOption("Check the VS Code that keeps its user data in this folder.");

    public DoctorCommand()
        : base("doctor", "Check all that an editor needs, and print the remedy for each fault. It changes nothing.") =>
            AddOptions(vsCodeData);

    /// <summary>Every check, in the order in which faults are best mended.</summary>
    public static IEnumerable<Finding> Examine(Machine machine, Workbook? workbook, VsCodeProfile? named = null)
    {
        string folder = workbook?.Notebooks ?? Environment.CurrentDirectory;
        yield return DotnetChecks.Sdk(machine, folder);
        yield return DotnetChecks.Runtime(machine, folder);
        if (workbook is null)
        {
            yield return Finding.Fault("workbook", "there is none here.",
                "Go to its folder, or make one with: manotebooks new DIR");
        }
        else
        {
            yield return WorkbookChecks.Library(workbook);
            yield return WorkbookChecks.Scripts(workbook);
            yield return WorkbookChecks.Language(workbook);
            foreach (Finding finding in WorkbookChecks.Notebooks(workbook))
                yield return finding;
        }

        foreach (Finding finding in EditorChecks.All(machine, workbook, named))
            yield return finding;
    }

    protected override void Execute(Call call)
    {
        VsCodeProfile? named = call.Get(vsCodeData) is { } folder ? VsCodeProfile.Named(folder) : null;
        int faults = 0;
        foreach (Finding finding in Examine(Machine.Current, Workbook.Find(), named))
        {
            call.Output.WriteLine(finding);
            faults += finding.Health == Health.Fault ? 1 : 0;
        }

        if (faults > 0)
            throw new InvalidOperationException($"{faults} of the checks failed. Mend the faults from the top.");
        call.Output.WriteLine("No fault was found.");
    }
}
