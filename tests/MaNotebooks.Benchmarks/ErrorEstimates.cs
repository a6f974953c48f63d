namespace MaNotebooks.Benchmarks;

/// <summary>
/// How far an assessment can be trusted on sound pilots: its expected error beside the actual one, and how often it
/// reports a fault that is not there.
/// </summary>
internal static class ErrorEstimates
{
    private const int Pilots = 121;

    public static void Run()
    {
        Console.WriteLine("channel, actual dB, expected dB, draws with a correction");
        foreach (ChannelKind kind in ChannelKind.All)
        {
            var draws = MonteCarlo.Map(Assess, kind.Scenario, new MonteCarloOptions { Trials = 100, Seed = 1 });
            double actual = Decibels.FromPower(draws.Average(draw => draw.Actual));
            double expected = Decibels.FromPower(draws.Average(draw => draw.Expected));
            int corrected = draws.Count(draw => draw.IsCorrected);
            Console.WriteLine(Invariant($"{kind.Name}, {actual:0.0}, {expected:0.0}, {corrected}"));
        }
    }

    private static (double Actual, double Expected, bool IsCorrected) Assess(Trial trial)
    {
        ISounder sounder = trial.NewSounder();
        var assessment = Assessment.WithRefined(sounder.Measure(PilotPlan.Spread(Pilots, sounder.Regions, trial.Seed)));
        double actual = Nmse.Between(trial.Truth, assessment.Estimate, assessment.Regions);
        bool isCorrected = assessment.Warnings.Any(warning => warning.StartsWith("Mended", StringComparison.Ordinal));
        return (actual, assessment.Refined!.ExpectedNmse, isCorrected);
    }
}
