namespace MaNotebooks.Display;

/// <summary>Ends a loop that would hold up a check for ever. The front ends report each turn of a loop.</summary>
internal static class LoopGuard
{
    // The worked pieces need under a hundredth of this. A count, unlike a time, is the same on every machine.
    private const int MostTurns = 5_000_000;

    [ThreadStatic]
    private static int turnsLeft;

    public static T Around<T>(Func<T> call)
    {
        turnsLeft = MostTurns;
        try
        {
            return call();
        }
        finally
        {
            turnsLeft = 0;
        }
    }

    public static void CountTurn()
    {
        if (turnsLeft == 1)
            throw new EndlessLoopException();
        if (turnsLeft > 0)
            turnsLeft--;
    }
}

internal sealed class EndlessLoopException()
    : Exception("A loop in your function does not end. See that its counter moves towards its limit.");
