namespace MaNotebooks.Diagnosis;

/// <summary>
/// A stage that lands off its mark, to one side or the other by the direction in which it last travelled; or a cable
/// whose phase goes by that direction.
/// </summary>
/// <param name="Regressors">The ways in which it does so.</param>
/// <param name="Offsets">How far for each, in wavelengths or turns. Positive is past the mark.</param>
internal sealed record Backlash(BacklashRegressor[] Regressors, double[] Offsets)
{
    /// <summary>A smaller offset leaves an error under -38 dB.</summary>
    public const double Harmless = 0.002;

    private static readonly string[] AxisNames = ["transmit x", "transmit y", "receive x", "receive y"];

    /// <summary>
    /// In a beam, no model bears the correction out, so the expected error counts what it changed in the values.
    /// </summary>
    public double DoubtNmse { get; init; }

    /// <summary>The largest offset after a move.</summary>
    public double Size => AfterMoves().Select(miss => Math.Abs(miss.Offset)).DefaultIfEmpty().Max();

    /// <summary>Where the antennas really stood at a visit.</summary>
    public PositionPair Landed(int visit, PositionPair mark)
    {
        for (int i = 0; i < Regressors.Length; i++)
        {
            if (!Regressors[i].IsPhase)
                mark = mark.Moved(Regressors[i].Axis, Offsets[i] * Regressors[i].Directions[visit]);
        }

        return mark;
    }

    /// <summary>A visit's phase, from the middle of the two directions.</summary>
    public double Turns(int visit) =>
        Regressors.Zip(Offsets,
            (regressor, offset) => regressor.IsPhase ? offset * regressor.Directions[visit] : 0).Sum();

    public FrequencySweep Undo(int visit, FrequencySweep sweep)
    {
        Complex back = Complex.FromPolarCoordinates(1, -Math.Tau * Turns(visit));
        return sweep.Map((_, value) => value * back) with { Pair = Landed(visit, sweep.Pair) };
    }

    public string Message() => AfterMoves().All(miss => miss.Regressor.IsPhase)
        ? $"Mended: {Describe()}. Phases now refer to the middle of the two. Measure every line in one direction."
        : $"Mended: {Describe()}. The positions were corrected, and now mean the middle of the play. "
            + "Approach every position from the same side.";

    // A clause for the stage's offsets, and one for the phase's.
    private string Describe()
    {
        static string Landing((BacklashRegressor Regressor, double Offset) miss) =>
            Invariant($"{Math.Abs(miss.Offset):0.000} wavelengths {(miss.Offset > 0 ? "past" : "short of")} its mark ")
            + $"in {AxisNames[miss.Regressor.Axis]}";

        static string Phase((BacklashRegressor Regressor, double Offset) miss) =>
            "there is a phase offset between the serpentine's two directions: the lines that run towards higher "
            + $"{AxisNames[miss.Regressor.Axis]} {(miss.Offset > 0 ? "lead" : "lag")} the others "
            + Invariant($"by {2 * 360 * Math.Abs(miss.Offset):0.0} degrees");

        string landings = string.Join(", and ", AfterMoves().Where(miss => !miss.Regressor.IsPhase).Select(Landing));
        string[] ofStage =
            landings == "" ? [] : [$"the stage has backlash. By its direction of travel, it lands {landings}"];
        return string.Join("; and ", [.. ofStage, .. AfterMoves().Where(miss => miss.Regressor.IsPhase).Select(Phase)]);
    }

    private IEnumerable<(BacklashRegressor Regressor, double Offset)> AfterMoves() =>
        Regressors.Zip(Offsets).Where(pair => !pair.First.AtRest);
}
