namespace MaNotebooks.Diagnosis;

/// <summary>
/// A stage that lands off its mark, to one side or the other by the direction in which it last travelled.
/// </summary>
/// <param name="Regressors">The ways in which it does so.</param>
/// <param name="Offsets">How far for each, in wavelengths. Positive is past the mark.</param>
internal sealed record Backlash(BacklashRegressor[] Regressors, double[] Offsets)
{
    private static readonly string[] AxisNames = ["transmit x", "transmit y", "receive x", "receive y"];

    /// <summary>The largest offset after a move, in wavelengths.</summary>
    public double Size => AfterMoves().Select(axis => Math.Abs(axis.Offset)).DefaultIfEmpty().Max();

    /// <summary>Where the antennas really stood at a visit.</summary>
    public PositionPair Landed(int visit, PositionPair mark)
    {
        for (int i = 0; i < Regressors.Length; i++)
            mark = mark.Moved(Regressors[i].Axis, Offsets[i] * Regressors[i].Directions[visit]);
        return mark;
    }

    public string Message()
    {
        static string Describe((int Axis, double Offset) miss)
        {
            string side = miss.Offset > 0 ? "past" : "short of";
            return Invariant($"{Math.Abs(miss.Offset):0.000} wavelengths {side} its mark in {AxisNames[miss.Axis]}");
        }

        string offsets = string.Join(", and ", AfterMoves().Select(Describe));
        return $"Mended: the stage has backlash. By its direction of travel, it lands {offsets}. The positions were "
            + "corrected, and now mean the middle of the play. Approach every position from the same side.";
    }

    private IEnumerable<(int Axis, double Offset)> AfterMoves() =>
        Regressors.Zip(Offsets).Where(pair => !pair.First.AtRest).Select(pair => (pair.First.Axis, pair.Second));
}
