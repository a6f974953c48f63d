using System.Globalization;

namespace MaNotebooks.Book.EditorSetup;

/// <summary>Checks that .NET can start the kernel.</summary>
internal static class DotnetChecks
{
    private const int Major = 10;
    private const string InstallSdk =
        "Install the .NET 10 SDK, or a later one, from https://dotnet.microsoft.com/download, and open a new terminal.";

    public static Finding Sdk(Machine machine, string folder)
    {
        if (machine.DotnetOnPath is null)
        {
            return Finding.Fault("SDK", "dotnet is not on the path, where VS Code looks for it.",
                $"Add {Path.GetDirectoryName(Machine.OwnDotnet)} to PATH, and start the editor again.");
        }

        Outcome answer = machine.Dotnet(folder, ["--version"]);
        if (answer.Exit != 0)
            return Finding.Fault("SDK", "none is installed, or none that a global.json here allows.", InstallSdk);
        string version = answer.Text.Split('\n')[^1];
        return IsNewEnough(version)
            ? Finding.Fine("SDK", version)
            : Finding.Fault("SDK", $"{version} is in use, and the workbook needs {Major} or later.", InstallSdk);
    }

    public static Finding Runtime(Machine machine, string folder)
    {
        // Each line reads "NAME VERSION [FOLDER]".
        string? version = machine.Dotnet(folder, ["--list-runtimes"]).Text.Split('\n')
            .Select(line => line.Split(' '))
            .Where(words => words is ["Microsoft.NETCore.App", _, ..])
            .Select(words => words[1])
            .FirstOrDefault(IsNewEnough);
        return version is null
            ? Finding.Fault("runtime", $"the kernel needs .NET {Major} or later.", InstallSdk)
            : Finding.Fine("runtime", $".NET {version}");
    }

    private static bool IsNewEnough(string version) =>
        int.TryParse(version.Split('.')[0], CultureInfo.InvariantCulture, out int major) && major >= Major;
}
