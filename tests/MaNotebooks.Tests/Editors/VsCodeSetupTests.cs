using System.Runtime.InteropServices;

namespace MaNotebooks.Tests;

[Trait("Speed", "Slow")]
public class VsCodeSetupTests : WithMachine
{
    private const string Settings = "book/.vscode/settings.json";

    [Theory]
    [InlineData("LINUX", "", "home/.config/Code")]
    [InlineData("LINUX", "", "home/.config/Code - Insiders")]
    [InlineData("LINUX", "", "home/.local/share/code-server")]
    [InlineData("LINUX", "", "home/.vscode-server/data")]
    [InlineData("LINUX", "", "home/.var/app/com.visualstudio.code/config/Code")]
    [InlineData("LINUX", "XDG_CONFIG_HOME", "elsewhere/VSCodium")]
    [InlineData("LINUX", "VSCODE_PORTABLE", "elsewhere/user-data")]
    [InlineData("OSX", "", "home/Library/Application Support/Code")]
    [InlineData("WINDOWS", "", "home/AppData/Roaming/Code")]
    [InlineData("WINDOWS", "APPDATA", "elsewhere/Code")]
    public void Each_kind_of_VS_Code_is_found(string system, string variable, string folder)
    {
        Variables[variable] = At("elsewhere");
        Machine machine = Machine with { System = OSPlatform.Create(system) };
        Assert.Empty(VsCodeProfile.Found(machine));
        Directory.CreateDirectory(At(folder));
        Assert.Equal(At(folder), Assert.Single(VsCodeProfile.Found(machine)).Folder);
    }

    [Fact]
    public void A_portable_VS_Code_is_found_by_its_command()
    {
        Write("programs/bin/code", "");
        Directory.CreateDirectory(At("programs/data/user-data"));
        Assert.Equal(At("programs/data/user-data"), Assert.Single(VsCodeProfile.Found(Machine)).Folder);
    }

    [Fact]
    public void The_manifest_is_written_once_and_named()
    {
        var profile = new VsCodeProfile(At("profile"));
        string manifest =
            At("profile/User/globalStorage/ms-dotnettools.dotnet-interactive-vscode/.config/dotnet-tools.json");
        Assert.StartsWith($"Wrote {manifest}", profile.Prepare(new PinnedKernel("1.0.1")));
        Assert.StartsWith($"Kept {manifest}", profile.Prepare(Pinned));
        Assert.Equal("1.0.1", PinnedKernel.In(profile.Storage)?.Version);
    }

    [Fact]
    public void A_damaged_manifest_is_reported_and_kept()
    {
        var profile = new VsCodeProfile(At("profile"));
        Write(profile.Manifest, "{ cut");
        Assert.Contains("Delete it", Assert.Throws<InvalidOperationException>(() => profile.Prepare(Pinned)).Message);
        Assert.Equal("{ cut", File.ReadAllText(profile.Manifest));
    }

    [Fact]
    public void The_User_folder_is_refused_with_the_right_one()
    {
        Directory.CreateDirectory(At("profile/User/globalStorage"));
        Assert.EndsWith(At("profile"),
            Assert.Throws<BadInputException>(() => VsCodeProfile.Named(At("profile/User/"))).Message);
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("{", "}")]
    [InlineData("{", " // nothing yet\n}")]
    [InlineData("\uFEFF// mine {\r\n{", "\r\n  /* größer */ \"editor.fontSize\": 18,\r\n}\r\n")]
    public void Settings_are_added_and_the_users_text_stays(string head, string tail)
    {
        string path = Write(Settings, head + tail);
        new VsCodeSettings(At("book"), Pinned).AddMissing();
        string text = System.Text.Encoding.UTF8.GetString(File.ReadAllBytes(path));
        Assert.StartsWith(head, text, StringComparison.Ordinal);
        Assert.EndsWith(tail, text, StringComparison.Ordinal);
        Assert.Equal(Pinned.Version,
            JsonFile.ReadObject(path).At("dotnet-interactive.requiredInteractiveToolVersion").ToString());
        Assert.Empty(new VsCodeSettings(At("book"), Pinned).Missing);
    }

    [Fact]
    public void A_value_that_the_user_chose_stays()
    {
        Write(Settings, """{ "dotnet-interactive.requiredInteractiveToolVersion": "1.0.1" }""");
        new VsCodeSettings(At("book"), Pinned).AddMissing();
        Assert.Contains(Pinned.Version, Assert.Single(new VsCodeSettings(At("book"), Pinned).Changed));
        Assert.DoesNotContain(Pinned.Version, File.ReadAllText(At(Settings)));
    }

    [Theory]
    [InlineData("[]")]
    [InlineData("{ \"a\": }")]
    public void Settings_that_cannot_be_read_are_refused(string text)
    {
        Write(Settings, text);
        Assert.Contains("settings.json",
            Assert.Throws<InputFileException>(() => new VsCodeSettings(At("book"), Pinned)).Message);
    }

    [Fact]
    public void The_checkouts_settings_name_its_pinned_kernel()
    {
        var settings = new VsCodeSettings(Project.Root, Pinned);
        Assert.DoesNotContain(settings.Missing.Concat(settings.Changed), line => line.Contains(Pinned.Version));
    }

    [Fact]
    public void A_released_manifest_is_made_to_hold_for_a_later_dotnet()
    {
        var profile = new VsCodeProfile(At("profile"));
        Write(profile.Manifest, Pinned.Manifest.Replace("\"rollForward\": true", "\"rollForward\": false"));
        Assert.StartsWith("Updated", profile.Prepare(Pinned));
        Assert.Equal(Pinned.Manifest, File.ReadAllText(profile.Manifest));
    }

    [Fact]
    public void The_link_moves_to_another_tool_and_leaves_the_first_whole()
    {
        var profile = new VsCodeProfile(At("profile"));
        profile.LinkTo(Machine.Tool);
        profile.LinkTo(Write($"other/{Machine.ToolFile}", "other"));
        Assert.Equal("other", File.ReadAllText(profile.LinkedTool));
        Directory.Delete(At("other"), recursive: true);
        profile.LinkTo(Machine.Tool);
        Assert.True(File.Exists(profile.LinkedTool));
    }

    [Fact]
    public void After_setup_both_extensions_find_the_tools_kernel()
    {
        Project.Succeed("new", At("book"));
        File.Delete(At(Settings));
        var (exit, text) = RunTool(At("book"), "setup", "--vscode-data", At("profile"));
        Assert.True(exit == 0, text);
        var profile = new VsCodeProfile(At("profile"));
        Assert.Contains(profile.Manifest, text);
        Assert.True(Pinned.StartsIn(profile.Storage, Machine.Current));
        Assert.Equal(Project.ToolPath, new JupyterKernelSpec(At("jupyter/kernels/.net-csharp/kernel.json"), "").Tool);

        string[] command = [.. JsonFile.ReadObject(At(Settings)).At("dotnet-interactive.kernelTransportArgs")!.Value
            .EnumerateArray().Skip(1)
            .Select(word => $"{word}".Replace("{global_storage_path}", profile.Storage)
                .Replace("{working_dir}", At("book")))];
        using var kernel = Project.Start(profile.Storage, command);
        kernel.StandardInput.Close();
        Assert.Contains("KernelReady", kernel.StandardOutput.ReadToEnd());
        Assert.Equal(0, RunTool(At("book"), "doctor", "--vscode-data", At("profile")).Exit);
    }
}
