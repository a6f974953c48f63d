using System.Runtime.InteropServices;

namespace MaNotebooks.Tests;

[Trait("Speed", "Slow")]
public class JupyterSetupTests : WithMachine
{
    private const string Usual = "home/.local/share/jupyter/kernels/.net-csharp/kernel.json";
    private const string UsersOwn = """{ "argv": ["dotnet", "interactive", "jupyter", "{connection_file}"] }""";

    [Theory]
    [InlineData("LINUX", "home/.local/share/jupyter")]
    [InlineData("OSX", "home/Library/Jupyter")]
    [InlineData("WINDOWS", "home/AppData/Roaming/jupyter")]
    public void The_kernel_is_registered_where_Jupyter_looks(string system, string folder)
    {
        var kernels = new JupyterKernels(Machine with { System = OSPlatform.Create(system) });
        string path = At($"{folder}/kernels/.net-csharp/kernel.json");
        Assert.StartsWith($"Wrote {path}", kernels.Register()[0]);
        Assert.StartsWith($"Kept {path}", kernels.Register()[0]);
        Assert.Null(kernels.Advice);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_released_kernel_is_replaced_and_keeps_what_the_user_added(int release)
    {
        string path = Write(Usual,
            """{ "env": { "MINE": "1" }, """ + (release == 1 ? ReleasedKernelSpec : SecondKernelSpec)[1..]);
        Assert.StartsWith($"Updated {path}", new JupyterKernels(Machine).Register()[0]);
        var spec = JsonFile.ReadObject(path);
        Assert.Equal([At("programs/bin/dotnet"), Machine.Tool, "kernel", "{connection_file}"],
            spec.At("argv")!.Value.EnumerateArray().Select(word => word.ToString()));
        Assert.Equal("message", spec.At("interrupt_mode").ToString());
        Assert.Equal("1", spec.At("env", "MINE").ToString());
    }

    [Fact]
    public void A_plain_setup_replaces_a_released_kernel_under_either_name()
    {
        Project.Succeed("new", At("book"));
        string second = Write("jupyter/kernels/.net-csharp-manotebooks/kernel.json", SecondKernelSpec);
        Assert.Contains("HTTP port", RunTool(At("book"), "doctor").Text);
        var (exit, text) = RunTool(At("book"), "setup");
        Assert.True(exit == 0, text);
        Assert.Equal(Project.ToolPath, new JupyterKernelSpec(second, "").Tool);
        Assert.DoesNotContain("HTTP port", RunTool(At("book"), "doctor").Text);
    }

    [Theory]
    [InlineData(Usual)]
    [InlineData("programs/share/jupyter/kernels/.net-csharp/kernel.json")]
    public void The_users_own_kernel_is_neither_replaced_nor_hidden(string own)
    {
        Write(own, UsersOwn);
        var kernels = new JupyterKernels(Machine);
        Assert.Contains(".net-csharp-manotebooks", kernels.Register()[0]);
        Assert.Equal(UsersOwn, File.ReadAllText(At(own)));
        Assert.Equal(own == Usual, File.Exists(At(Usual)));
        Assert.Contains("HTTP port", kernels.Advice);
        Assert.Contains("Choose the kernel .NET (C#, MaNotebooks)", kernels.Advice);
    }
}
