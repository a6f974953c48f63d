using System.Globalization;

namespace MaNotebooks.Book.EditorSetup;

/// <summary>Checks that .NET can start the kernel.</summary>
internal static class DotnetChecks
{
    private const int Major = 10;
    private const string InstallSdk =
        "Install the .NET 10 SDK from https://dotnet.microsoft.com/download, and open a new terminal.";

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
        return int.TryParse(version.Split('.')[0], CultureInfo.InvariantCulture, out int major) && major >= Major
            ? Finding.Fine("SDK", version)
            : Finding.Fault("SDK", $"{version} is in use, and the kernel needs {Major}.", InstallSdk);
    }

    public static Finding Runtime(Machine machine, string folder)
    {
        string installed = machine.Dotnet(folder, ["--list-runtimes"]).Text;
        bool Has(string runtime) => installed.Contains(Invariant($"{runtime} {Major}."), StringComparison.Ordinal);
        if (!Has("Microsoft.NETCore.App"))
            return Finding.Fault("runtime", $"the kernel needs .NET {Major}, and does not run on a later one.", InstallSdk);
        return Has("Microsoft.AspNetCore.App")
            ? Finding.Fine("runtime", $".NET {Major} with ASP.NET Core")
            : Finding.Fault("runtime",
                $"the kernel needs ASP.NET Core {Major}, which some Linux distributions package apart.",
                $"Install the package aspnetcore-runtime-{Major}.0, or Microsoft's SDK.");
    }
}
