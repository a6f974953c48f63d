namespace MaNotebooks.Tests;

[Trait("Speed", "Slow")]
public class DoctorTests : WithMachine
{
    private readonly Workbook workbook;
    private readonly VsCodeProfile profile;

    public DoctorTests()
    {
        Project.Succeed("new", At("book"));
        workbook = new Workbook(At("book/notebooks"));
        profile = VsCodeProfile.Usual(Machine);
        profile.Prepare(Pinned);
        new JupyterKernels(Machine).Register(Write("kernel.dll", ""));
    }

    private string KernelSpec => new JupyterKernels(Machine).Workbooks.Location;

    [Fact]
    public void A_workbook_that_is_set_up_passes_every_check()
    {
        Finding[] findings = [.. DoctorCommand.Examine(Machine, workbook)];
        Assert.All(findings, finding => Assert.Equal(Health.Fine, finding.Health));
        Assert.Equal(["SDK", "runtime", "kernel", "library", "set-up scripts", "VS Code", "VS Code's settings", "Jupyter"],
            findings.Select(finding => finding.Subject));
    }

    [Theory]
    [InlineData("--version", 0, "9.0.300", "SDK", "Install the .NET 10 SDK")]
    [InlineData("--version", 145, "No SDK matches global.json.", "SDK", "Install the .NET 10 SDK")]
    [InlineData("--list-runtimes", 0, "Microsoft.NETCore.App 11.0.0", "runtime", "Install the .NET 10 SDK")]
    [InlineData("--list-runtimes", 0, "Microsoft.AspNetCore.App 8.0.10\nMicrosoft.NETCore.App 10.0.0", "runtime",
        "aspnetcore-runtime-10.0")]
    [InlineData("tool", 1, "Run dotnet tool restore.", "kernel", "manotebooks setup")]
    [InlineData("tool", 0, "1.0.1", "kernel", "manotebooks setup")]
    public void A_wrong_answer_from_dotnet_is_a_fault(string question, int exit, string text, string subject, string remedy)
    {
        Answers[question] = new(exit, text);
        AssertOnly(Health.Fault, subject, remedy);
    }

    [Theory]
    [InlineData("book/.config/dotnet-tools.json", "kernel", "manotebooks new .")]
    [InlineData("book/notebooks/bin/Plotly.NET.dll", "library", "manotebooks setup")]
    [InlineData("book/notebooks/setup/after-stop.csx", "set-up scripts", "manotebooks new .")]
    [InlineData("book/.vscode/settings.json", "VS Code's settings", "setup --vscode")]
    [InlineData("kernel.dll", "Jupyter", "setup --jupyter")]
    public void A_missing_file_is_a_fault(string file, string subject, string remedy)
    {
        File.Delete(At(file));
        AssertOnly(Health.Fault, subject, remedy);
    }

    [Theory]
    [InlineData("book/notebooks/bin/MaNotebooks.dll", "older", "library", "manotebooks setup")]
    [InlineData("book/.vscode/settings.json", "{ cut", "VS Code's settings", "Mend or delete")]
    [InlineData("book/.vscode/settings.json",
        """{ "dotnet-interactive.kernelTransportWorkingDirectory": ".", "dotnet-interactive.requiredInteractiveToolVersion": "1" }""",
        "VS Code's settings", "{working_dir}")]
    public void A_changed_file_is_a_fault(string file, string text, string subject, string remedy)
    {
        Write(file, text);
        AssertOnly(Health.Fault, subject, remedy);
    }

    [Fact]
    public void An_SDK_that_is_not_on_the_path_is_a_fault()
    {
        Variables.Remove("PATH");
        AssertOnly(Health.Fault, "SDK", "PATH");
    }

    [Fact]
    public void Each_state_of_VS_Codes_storage_has_its_remedy()
    {
        Write(profile.Manifest, new PinnedKernel("1.0.1").Manifest);
        AssertOnly(Health.Note, "VS Code", "delete the file");
        Write(profile.Manifest, "{ cut");
        AssertOnly(Health.Fault, "VS Code", "Delete it");
        File.Delete(profile.Manifest);
        AssertOnly(Health.Fault, "VS Code", "setup --vscode");
        Directory.Delete(profile.Folder, recursive: true);
        AssertOnly(Health.Note, "VS Code", "If you will use it");
    }

    [Fact]
    public void Each_state_of_Jupyters_kernel_has_its_remedy()
    {
        Write(KernelSpec, ReleasedKernelSpec);
        AssertOnly(Health.Fault, "Jupyter", "setup --jupyter");
        Write(KernelSpec, """{ "argv": ["my-own"] }""");
        AssertOnly(Health.Note, "Jupyter", "If you will use it");
        new JupyterKernels(Machine).Register(At("kernel.dll"));
        AssertOnly(Health.Note, "Jupyter", "Change kernel");
    }

    [Fact]
    public void The_first_releases_scripts_are_noted()
    {
        Write("book/notebooks/setup.csx", "#!import setup/prepare.csx\n#!import setup/library.csx\n");
        AssertOnly(Health.Note, "set-up scripts", "manotebooks new .");
    }

    [Fact]
    public void A_chapter_copied_to_a_subfolder_is_given_its_first_cell()
    {
        Write("book/notebooks/a/b/copy.ipynb", File.ReadAllText(workbook.Chapters[0]));
        Write("book/notebooks/a/broken.ipynb", "{ cut");
        AssertOnly(Health.Note, "notebook", "#!import ../../setup.csx");
    }

    [Fact]
    public void No_workbook_is_a_fault() =>
        Assert.Equal("workbook",
            Assert.Single(DoctorCommand.Examine(Machine, null), finding => finding.Health == Health.Fault).Subject);

    [Fact]
    public void The_command_prints_the_remedy_and_fails()
    {
        var (exit, text) = Project.Dotnet(At("book"), Project.ToolPath, "doctor", "--vscode-data", At("fresh"));
        Assert.Equal(1, exit);
        Assert.Contains($"remedy: Run: manotebooks setup --vscode-data \"{At("fresh")}\"", text);
        Assert.False(Directory.Exists(At("fresh")));
    }

    private void AssertOnly(Health health, string subject, string remedy)
    {
        Finding finding = Assert.Single(DoctorCommand.Examine(Machine, workbook), other => other.Health != Health.Fine);
        Assert.Equal((health, subject), (finding.Health, finding.Subject));
        Assert.Contains(remedy, finding.Remedy);
    }
}
