using System.CommandLine;

namespace MaNotebooks.Cli;

internal sealed class SimulateCommand : ToolCommand
{
    private readonly Option<string> scheme = Flags.OneOf("--scheme", "The letter's method, one of its benchmarks, or the refined estimator.", "proposed", "rp", "rps", "peam", "em", "refined");
    private readonly Option<string> layout = Flags.LayoutName();
    private readonly Option<double> snr = Flags.WithDefault("--snr", 20.0, "The SNR in decibels."), eta = Flags.WithDefault("--eta", 1.0, "The PRM's power on the diagonal over its power off it.");
    private readonly Option<int> pairs = Flags.ExtraPairs(), grid = Flags.Grid();
    private readonly Option<int> positions = Flags.WithDefault("--positions", 256, "M = N, the positions in each sweep.");
    private readonly Option<int?> pilots = new("--pilots") { Description = "With the refined scheme: use its own plan of this many pilots, not the letter's." };
    private readonly Option<(int Tx, int Rx)?> paths = Flags.Paths("--paths", "The channel's true path counts. The default is 3,3.");
    private readonly Option<(int Tx, int Rx)?> picks = Flags.Paths("--picks", "The paths that OMP picks. The default is one more than the truth.");
    private readonly Option<string?> layoutFile = new("--layout-file") { Description = "A layout of your own: a table of tx or rx positions in wavelengths, or both.", HelpName = "FILE" };
    private readonly Option<bool> bound = new("--bound") { Description = "Add a row with the Cramer-Rao bound for the same pilots." };
    private readonly MonteCarloFlags monteCarlo = new();
    private readonly RegionFlags regionFlags = new();

    public SimulateCommand()
        : base("simulate", "Simulate one point and print it as a results table. The defaults are the letter's.") =>
        AddOptions([scheme, layout, layoutFile, snr, pairs, pilots, .. monteCarlo.Options, positions,
            paths, picks, grid, eta, .. regionFlags.Options, bound]);

    protected override void Execute(Call call)
    {
        var (tx, rx) = call.Get(paths) ?? (3, 3);
        double ratio = call.Get(eta);
        var scenario = new Scenario
        {
            Regions = regionFlags.Read(call).Regions,
            SnrDb = call.Get(snr),
            DrawChannel = draw => RandomChannel.Draw(tx, draw, ratio, rx)
        };
        scenario.DrawChannel(0);
        Scheme chosen = Choose(call, scenario.Regions, call.Get(picks) ?? (tx + 1, rx + 1));
        MonteCarloOptions options = monteCarlo.Read(call);
        call.Output.Write(ResultsFile.Format(MonteCarlo.Compare(call.Get(bound) ? [chosen, chosen.Bound()] : [chosen], scenario, options)));
    }

    private Scheme Choose(Call call, RegionPair regions, (int Tx, int Rx) picked)
    {
        string name = call.Get(scheme);
        if (call.Get(pilots) is { } budget)
            return name == "refined" ? Scheme.RefinedWithOwnPlan(budget) : throw new BadInputException("--pilots goes with --scheme refined. For the other schemes, set --positions and --k.");
        if (name == "em")
            return Scheme.Exhaustive;
        var options = new StrcsOptions
        {
            TransmitLayout = LayoutFor(call, Side.Transmit, regions.Tx),
            ReceiveLayout = LayoutFor(call, Side.Receive, regions.Rx),
            TransmitPaths = picked.Tx,
            ReceivePaths = picked.Rx,
            GridSize = call.Get(grid),
            ExtraPairs = call.Get(pairs),
            StepThree = name == "refined" ? StepThree.Proposed : Enum.Parse<StepThree>(name, ignoreCase: true),
        };
        call.Warn([options.RankWarning(regions)]);
        return name == "refined" ? Scheme.Refined(options) : Scheme.Strcs(options);
    }

    // A file with one side's columns serves both sides.
    private Layout LayoutFor(Call call, Side side, Region region)
    {
        if (call.Get(layoutFile) is not { } path || region.IsFixed)
            return Layout.Named(call.Get(layout), call.Get(positions), region);
        Measurements table = MeasurementFile.ReadPositions(path);
        return new Layout(Path.GetFileNameWithoutExtension(path),
            table.Pilots.Select(row => row.Pair.On(table.Sides.Contains(side) ? side : table.Sides[0])), region);
    }
}
