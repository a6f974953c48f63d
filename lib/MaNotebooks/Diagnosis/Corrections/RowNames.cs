namespace MaNotebooks.Diagnosis;

/// <summary>Lists of rows or lines, as a warning gives them.</summary>
internal static class RowNames
{
    // Shorter runs are spelled out, so that a search for a number finds it.
    private const int LongRun = 20;

    /// <summary>Rows by their number, from 1.</summary>
    public static string ByNumber(IReadOnlyList<int> rows) => List("row", [.. rows.Select(row => row + 1)]);

    /// <summary>"line 3", or "lines 3, 4 and 20 to 90". The numbers ascend.</summary>
    public static string List(string noun, IReadOnlyList<int> numbers)
    {
        var runs = numbers.Index().GroupBy(number => number.Item - number.Index, number => number.Item);
        string[] items = [.. runs.SelectMany(run => run.Count() >= LongRun
            ? [Invariant($"{run.First()} to {run.Last()}")]
            : run.Select(number => Invariant($"{number}")))];
        string list = items.Length == 1 ? items[0] : $"{string.Join(", ", items[..^1])} and {items[^1]}";
        return $"{noun}{(numbers.Count == 1 ? "" : "s")} {list}";
    }
}
