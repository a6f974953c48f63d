namespace MaNotebooks.Evaluation;

/// <summary>One way for a stage to be off its mark.</summary>
/// <param name="Axis">Transmit x and y, then receive x and y.</param>
/// <param name="AtRest">Whether it holds only where the axis stood still, as a stage may settle then.</param>
/// <param name="Directions">For each row, the axis's last travel: 1 or -1, or 0 where this play does not hold.</param>
internal sealed record Play(int Axis, bool AtRest, sbyte[] Directions)
{
    // In wavelengths. Less is the wobble of a position's last digits.
    private const double SmallestMove = 2e-3;

    private const int FewestMovesEachWay = 3;

    /// <summary>
    /// The plays that these rows can show. An axis that only travels one way is always off alike, which does no
    /// harm.
    /// </summary>
    public static IEnumerable<Play> Visible(IReadOnlyList<Pilot> pilots)
    {
        for (int axis = 0; axis < 4; axis++)
        {
            sbyte[] moves = Moves(pilots, axis);
            if (Math.Min(moves.Count(move => move > 0), moves.Count(move => move < 0)) < FewestMovesEachWay)
                continue;

            // The way to the first row is not recorded. The other side is a guess, and the last play can correct it.
            sbyte last = (sbyte)-moves.First(move => move != 0);
            sbyte[] held = [.. moves.Select(move => last = move == 0 ? last : move)];
            yield return new Play(axis, AtRest: false, held);
            yield return new Play(axis, AtRest: true, [.. held.Select((way, row) => moves[row] == 0 ? way : (sbyte)0)]);
            int firstMove = Array.FindIndex(moves, move => move != 0);
            yield return new Play(axis, AtRest: true, [.. held.Select((way, row) => row < firstMove ? way : (sbyte)0)]);
        }
    }

    private static sbyte[] Moves(IReadOnlyList<Pilot> pilots, int axis)
    {
        var moves = new sbyte[pilots.Count];
        for (int row = 1; row < moves.Length; row++)
        {
            double step = pilots[row].Pair.Coordinate(axis) - pilots[row - 1].Pair.Coordinate(axis);
            moves[row] = (sbyte)(Math.Abs(step) < SmallestMove ? 0 : Math.Sign(step));
        }

        return moves;
    }
}
