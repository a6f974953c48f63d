namespace MaNotebooks.Tests;

[Trait("Speed", "Slow")]
public class DoctorTests : WithMachine
{
    private const string Polyglot = "Polyglot Notebooks";

    private readonly Workbook workbook;
    private readonly VsCodeProfile profile;

    public DoctorTests()
    {
        Project.Succeed("new", At("book"));
        workbook = new Workbook(At("book/notebooks"));
        profile = VsCodeProfile.Usual(Machine);
        profile.Prepare(Pinned);
        profile.LinkTo(Machine.Tool);
        new VsCodeSettings(At("book"), Pinned).AddMissing();
        new JupyterKernels(Machine).Register();
    }

    private string KernelSpec => new JupyterKernels(Machine).Workbooks.Location;

    private IEnumerable<Finding> Unwell =>
        DoctorCommand.Examine(Machine, workbook).Where(found => found.Health != Health.Fine);

    [Fact]
    public void A_workbook_that_is_set_up_passes_every_check()
    {
        Finding[] findings = [.. DoctorCommand.Examine(Machine, workbook)];
        Assert.All(findings, finding => Assert.Equal(Health.Fine, finding.Health));
        Assert.Equal(
            ["SDK", "runtime", "library", "set-up scripts", "language", Polyglot, "Polyglot's settings", "Jupyter"],
            findings.Select(finding => finding.Subject));
    }

    [Theory]
    [InlineData("--version", 0, "9.0.300", "SDK", "Install the .NET 10 SDK")]
    [InlineData("--version", 145, "No SDK matches global.json.", "SDK", "Install the .NET 10 SDK")]
    [InlineData("--list-runtimes", 0, "Microsoft.AspNetCore.App 10.0.0 [a]\nMicrosoft.NETCore.App 9.0.1 [b]", "runtime",
        "Install the .NET 10 SDK")]
    [InlineData("tool", 1, "Run dotnet tool restore.", Polyglot, "manotebooks setup")]
    [InlineData("tool", 0, "1.0.1", Polyglot, "manotebooks setup")]
    public void A_wrong_answer_from_dotnet_is_a_fault(string question, int exit, string text, string subject, string remedy)
    {
        Answers[question] = new(exit, text);
        AssertOnly(Health.Fault, subject, remedy);
    }

    [Theory]
    [InlineData("book/.config/dotnet-tools.json", Polyglot, "manotebooks new")]
    [InlineData("book/notebooks/bin/Plotly.NET.dll", "library", "manotebooks setup")]
    [InlineData("book/notebooks/setup/library.csx", "set-up scripts", "manotebooks new .")]
    [InlineData("book/.vscode/settings.json", "Polyglot's settings", "setup --vscode")]
    [InlineData("home/.local/share/jupyter/labextensions/manotebooks-charts/static/plotly.js", "Jupyter",
        "setup --jupyter")]
    public void A_missing_file_is_a_fault(string file, string subject, string remedy)
    {
        File.Delete(At(file));
        AssertOnly(Health.Fault, subject, remedy);
    }

    [Theory]
    [InlineData("book/notebooks/bin/MaNotebooks.dll", "older", "library", "manotebooks setup")]
    [InlineData("book/.vscode/settings.json", "{ cut", "Polyglot's settings", "Mend or delete")]
    [InlineData("book/notebooks/setup/library.csx", "", "set-up scripts", "manotebooks new .")]
    [InlineData("home/.local/share/jupyter/kernels/.net-csharp/kernel.json", "{ cut", "Jupyter", "Delete it")]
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
        AssertOnly(Health.Note, Polyglot, "delete the file");
        Write(profile.Manifest, "{ cut");
        AssertOnly(Health.Fault, Polyglot, "Delete it");
        File.Delete(profile.Manifest);
        AssertOnly(Health.Fault, Polyglot, "setup --vscode");
        Directory.Delete(profile.Storage, recursive: true);
        Assert.Empty(Unwell);
        Directory.Delete(profile.Folder, recursive: true);
        AssertOnly(Health.Note, "VS Code", "If you will use it");
    }

    [Fact]
    public void Each_state_of_Jupyters_kernel_has_its_remedy()
    {
        Write(KernelSpec, ReleasedKernelSpec);
        AssertOnly(Health.Fault, "Jupyter", "setup --jupyter");
        Write(KernelSpec, SecondKernelSpec);
        AssertOnly(Health.Fault, "Jupyter", "setup --jupyter");
        Write(KernelSpec, """{ "argv": ["my-own"] }""");
        AssertOnly(Health.Fault, "Jupyter", "setup --vscode");
        new JupyterKernels(Machine).Register();
        AssertOnly(Health.Note, "Jupyter", "Choose the kernel");
    }

    [Fact]
    public void A_tool_that_is_another_copy_or_is_gone_is_named_for_both_routes()
    {
        string other = Write($"other/{Machine.ToolFile}", "");
        profile.LinkTo(other);
        new JupyterKernels(Machine with { Tool = other }).Register();
        Assert.Equal([(Polyglot, Health.Note), ("Jupyter", Health.Note)],
            Unwell.Select(found => (found.Subject, found.Health)));
        File.Delete(other);
        Assert.Equal([(Polyglot, Health.Fault), ("Jupyter", Health.Fault)],
            Unwell.Select(found => (found.Subject, found.Health)));
    }

    [Fact]
    public void A_later_dotnet_alone_is_no_fault()
    {
        Answers["--version"] = new(0, "11.0.100");
        Answers["--list-runtimes"] = new(0, "Microsoft.NETCore.App 11.0.0 [here]");
        Assert.Empty(Unwell);
    }

    [Fact]
    public void A_notebook_that_Polyglot_saved_is_a_fault()
    {
        Write(workbook.Chapters[0],
            File.ReadAllText(workbook.Chapters[0])
                .Replace("\"name\": \"csharp\",", "\"name\": \"polyglot-notebook\","));
        AssertOnly(Health.Fault, "language", "manotebooks setup");
        Assert.EndsWith(" of 00-start-here.ipynb", Unwell.Single().Seen);
    }

    [Theory]
    [InlineData("First")]
    [InlineData("Second")]
    public void A_releases_own_scripts_are_no_fault(string release)
    {
        Directory.Delete(At("book/notebooks/setup"), recursive: true);
        new Release(release).WriteTo(workbook.Notebooks);
        Assert.Empty(Unwell);
    }

    [Fact]
    public void A_chapter_copied_to_a_subfolder_is_given_its_first_cell()
    {
        Write("book/notebooks/a/b/copy.ipynb", File.ReadAllText(workbook.Chapters[0]));
        AssertOnly(Health.Note, "notebook", "#!import ../../setup.csx");
        Write("book/notebooks/a/b/copy.ipynb", "{ cut");
        AssertOnly(Health.Note, "notebook", "move it away");
    }

    [Fact]
    public void No_workbook_is_a_fault() =>
        Assert.Equal("workbook",
            Assert.Single(DoctorCommand.Examine(Machine, null), finding => finding.Health == Health.Fault).Subject);

    [Fact]
    public void The_command_prints_the_remedy_and_fails()
    {
        var (exit, text) = RunTool(At("book"), "doctor", "--vscode-data", At("fresh"));
        Assert.Equal(1, exit);
        Assert.Contains($"remedy: Run: manotebooks setup --vscode-data \"{At("fresh")}\"", text);
        Assert.False(Directory.Exists(At("fresh")));
    }

    private void AssertOnly(Health health, string subject, string remedy)
    {
        Finding finding = Assert.Single(Unwell);
        Assert.Equal((health, subject), (finding.Health, finding.Subject));
        Assert.Contains(remedy, finding.Remedy);
    }
}
