namespace MaNotebooks.Evaluation;

/// <summary>
/// A stage that lands off its mark, to one side or the other by the direction in which it last travelled.
/// </summary>
/// <param name="Plays">The ways in which it does so.</param>
/// <param name="Offsets">How far for each, in wavelengths. Positive is past the mark.</param>
internal sealed record Backlash(Play[] Plays, double[] Offsets)
{
    private static readonly string[] AxisNames = ["transmit x", "transmit y", "receive x", "receive y"];

    /// <summary>The largest offset after a move, in wavelengths.</summary>
    public double Size => AfterMoves().Select(axis => Math.Abs(axis.Offset)).DefaultIfEmpty().Max();

    public static PositionPair Moved(PositionPair pair, int axis, double distance) => axis switch
    {
        0 => pair with { Tx = pair.Tx with { X = pair.Tx.X + distance } },
        1 => pair with { Tx = pair.Tx with { Y = pair.Tx.Y + distance } },
        2 => pair with { Rx = pair.Rx with { X = pair.Rx.X + distance } },
        _ => pair with { Rx = pair.Rx with { Y = pair.Rx.Y + distance } },
    };

    /// <summary>Where the antennas really stood in a row.</summary>
    public PositionPair Landed(int row, PositionPair mark)
    {
        for (int i = 0; i < Plays.Length; i++)
            mark = Moved(mark, Plays[i].Axis, Offsets[i] * Plays[i].Directions[row]);
        return mark;
    }

    public string Warning()
    {
        static string Describe((int Axis, double Offset) play)
        {
            string side = play.Offset > 0 ? "past" : "short of";
            return Invariant($"{Math.Abs(play.Offset):0.000} wavelengths {side} its mark in {AxisNames[play.Axis]}");
        }

        string offsets = string.Join(", and ", AfterMoves().Select(Describe));
        return $"Mended: the stage has backlash. By its direction of travel, it lands {offsets}. The positions were "
            + "corrected, and now mean the middle of the play. Approach every position from the same side.";
    }

    private IEnumerable<(int Axis, double Offset)> AfterMoves() =>
        Plays.Zip(Offsets).Where(pair => !pair.First.AtRest).Select(pair => (pair.First.Axis, pair.Second));
}
