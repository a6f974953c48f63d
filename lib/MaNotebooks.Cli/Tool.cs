using System.CommandLine;

namespace MaNotebooks.Cli;

/// <summary>The command line: its commands, and how their failures become exit codes.</summary>
internal static class Tool
{
    private const int Failure = 1, BadInput = 2;

    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error, CancellationToken cancellation = default)
    {
        var root = new Command("manotebooks", "Learn, reproduce and use channel estimation for movable antennas.")
        {
            new RunCommand(), new ReproduceCommand(), new SimulateCommand(), new PlanCommand(), new EstimateCommand(),
            new PredictCommand(), new BestCommand(), new CapacityCommand(), new ExportCommand(), new NewCommand(), new SetupCommand(),
            new DoctorCommand(), new CompareCommand(), new BandwidthCommand(),
            new ServeCommand(),
            new System.CommandLine.Help.HelpOption { Recursive = true }, new VersionOption(),
        };
        ParseResult parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });

        // A list of files would otherwise take a misspelt option for one more file.
        string[] problems = [.. parsed.Tokens.Where(token => token.Type == System.CommandLine.Parsing.TokenType.Argument
            && token.Value.StartsWith("--", StringComparison.Ordinal))
            .Select(token => $"There is no option '{token.Value}'."),
            .. parsed.UnmatchedTokens.Select(word =>
                $"'{word}' is not a command or an option here."), .. parsed.Errors.Select(problem => problem.Message)];
        if (problems.Length > 0 && parsed.Action is not System.CommandLine.Help.HelpAction)
        {
            error.WriteLine($"error: {problems[0]}\nSee: manotebooks {(parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ")}--help");
            return BadInput;
        }

        try
        {
            return await parsed.InvokeAsync(new InvocationConfiguration
            {
                Output = output,
                Error = error,
                EnableDefaultExceptionHandler = false
            }, cancellation);
        }
        catch (Exception failure)
        {
            error.WriteLine(failure is OperationCanceledException ? "Stopped." : $"error: {failure.Message}");
            return failure is InputFileException or BadInputException ? BadInput : Failure;
        }
    }
}
