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
        Assert.StartsWith($"Wrote {path}", kernels.Register(At("kernel.dll")));
        Assert.StartsWith($"Kept {path}", kernels.Register(At("kernel.dll")));
        Assert.Null(kernels.Advice);
    }

    [Fact]
    public void The_first_releases_kernel_is_mended_and_keeps_what_the_user_added()
    {
        string path = Write(Usual, """{ "env": { "MINE": "1" }, """ + ReleasedKernelSpec[1..]);
        Assert.StartsWith($"Updated {path}", new JupyterKernels(Machine).Register(At("kernel.dll")));
        var spec = JsonFile.ReadObject(path);
        Assert.Equal(At("kernel.dll"), spec.At("argv")?[1].ToString());
        Assert.Equal("message", spec.At("interrupt_mode").ToString());
        Assert.Equal("1", spec.At("env", "MINE").ToString());
    }

    [Theory]
    [InlineData(Usual)]
    [InlineData("programs/share/jupyter/kernels/.net-csharp/kernel.json")]
    public void The_users_own_kernel_is_neither_replaced_nor_hidden(string own)
    {
        Write(own, UsersOwn);
        var kernels = new JupyterKernels(Machine);
        Assert.Contains(".net-csharp-manotebooks", kernels.Register(At("kernel.dll")));
        Assert.Equal(UsersOwn, File.ReadAllText(At(own)));
        Assert.Equal(own == Usual, File.Exists(At(Usual)));
        Assert.Contains("Change kernel", kernels.Advice);
    }

    [Fact]
    public void The_kernel_starts_by_its_path_outside_any_workbook()
    {
        RealKernel.Fetch();
        var (exit, text) = Project.Dotnet(Scratch.Folder, Pinned.Program(Project.Root, Machine.Current), "--version");
        Assert.True(exit == 0, text);
        Assert.StartsWith(Pinned.Version, text);
    }
}
