namespace MaNotebooks.Experiments;

/// <summary>What one trial of a comparison gave. The bound is NaN where there is none.</summary>
internal readonly record struct TrialOutcome(double Nmse, double Bound, double Pilots, double Travel, double Seconds);

/// <summary>One point of a <see cref="MethodComparison"/>, yet to be simulated.</summary>
internal sealed record ComparisonCase(IEstimator Method, ChannelKind Kind, int Pilots, double SnrDb)
{
    /// <summary>Where an estimate is scored; over the whole regions if left out.</summary>
    public PositionPair[]? TestPairs { get; init; }

    /// <summary>The same point, for the check of its settings.</summary>
    public Simulation Simulation => new(Scheme.Of(Method, Pilots), Kind.Scenario with { SnrDb = SnrDb })
    {
        Given = new Dictionary<string, string> { [Setting.Channel] = Kind.Name },
    };

    public TrialOutcome[] Measure(MonteCarloOptions? options) =>
        [.. MonteCarlo.Map(Measure, Simulation.Scenario, options)];

    public ComparisonPoint Summarise(TrialOutcome[] trials) =>
        ComparisonPoint.Of(Method.Name, Kind.Name, SnrDb, Pilots, [.. trials.Select(trial => trial.Nmse)]) with
        {
            Bound = Kind.HasBound ? trials.Average(trial => trial.Bound) : null,
            PilotsUsed = trials.Average(trial => trial.Pilots),
            Travel = trials.Average(trial => trial.Travel),
            Seconds = trials.Average(trial => trial.Seconds),
        };

    private TrialOutcome Measure(Trial trial)
    {
        var sounder = new RecordingSounder(trial.NewSounder());
        double start = ThreadClock.Seconds();
        IChannel estimate = Method.Run(sounder, Pilots, trial.Seed);
        double seconds = ThreadClock.Seconds() - start;
        Require.That(sounder.Count <= Pilots,
            $"The method '{Method.Name}' took {sounder.Count} pilots, but the budget is {Pilots}.");

        double nmse = TestPairs is null
            ? trial.NmseOf(estimate, sounder.Count)
            : trial.NmseAt(TestPairs, estimate, sounder.Count);
        double bound = Kind.HasBound ? trial.NmseBound(sounder.Pairs) : double.NaN;
        return new(nmse, bound, sounder.Count, sounder.Travel(), seconds);
    }
}
