namespace MaNotebooks.Diagnosis;

/// <summary>One way for a stage to be off its mark.</summary>
/// <param name="Axis">Transmit x and y, then receive x and y.</param>
/// <param name="AtRest">Whether it holds only where the axis stood still, as a stage may settle then.</param>
/// <param name="Directions">
/// For each visit, the axis's last travel: 1 or -1, or 0 where this regressor does not hold.
/// </param>
internal sealed record BacklashRegressor(int Axis, bool AtRest, sbyte[] Directions)
{
    // With fewer, an offset could not be told from a glitch.
    private const int FewestMovesEachWay = 3;

    /// <summary>
    /// Those that a route can show. An axis that only travels one way is always off alike, which does no harm.
    /// </summary>
    public static IEnumerable<BacklashRegressor> VisibleOn(Pilot[] route)
    {
        for (int axis = 0; axis < 4; axis++)
        {
            sbyte[] moves = Moves(route, axis);
            if (Math.Min(moves.Count(move => move > 0), moves.Count(move => move < 0)) < FewestMovesEachWay)
                continue;

            // The way to the first visit is not recorded. The other side is a guess, and the last regressor can correct
            // it.
            int firstMove = Array.FindIndex(moves, move => move != 0);
            sbyte last = (sbyte)-moves[firstMove];
            sbyte[] held = [.. moves.Select(move => last = move == 0 ? last : move)];
            sbyte[] HeldWhere(Func<int, bool> holds) => [.. held.Select((way, visit) => holds(visit) ? way : (sbyte)0)];

            yield return new(axis, AtRest: false, held);
            yield return new(axis, AtRest: true, HeldWhere(visit => moves[visit] == 0));
            yield return new(axis, AtRest: true, HeldWhere(visit => visit < firstMove));
        }
    }

    private static sbyte[] Moves(Pilot[] route, int axis)
    {
        var moves = new sbyte[route.Length];
        for (int visit = 1; visit < moves.Length; visit++)
        {
            double step = route[visit].Pair.Coordinate(axis) - route[visit - 1].Pair.Coordinate(axis);
            moves[visit] = (sbyte)(Math.Abs(step) <= Places.Tolerance ? 0 : Math.Sign(step));
        }

        return moves;
    }
}
