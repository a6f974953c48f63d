namespace MaNotebooks.Data;

/// <summary>The arrays in use, spread over the dimensions of the values, so that each value is a row.</summary>
/// <param name="path">The file.</param>
/// <param name="values">The array that has a number for every row.</param>
/// <param name="spread">The table's columns.</param>
/// <param name="used">The role of each that is in use.</param>
/// <param name="assumed">What to tell the user of the order of the dimensions, if anything.</param>
internal sealed class ArrayGrid(
    string path, NamedArray values, NamedArray[] spread, IReadOnlyDictionary<int, Role> used, string? assumed)
{
    private const int MostNamed = 5;

    // The columns whose gaps cost a row. A frequency or a height may be left blank.
    private readonly int[] withGaps = [.. used.Keys
        .Where(column => used[column] is not (Role.Frequency or Role.TxZ or Role.RxZ))
        .Where(column => Enumerable.Range(0, spread[column].Real.Length).Any(spread[column].HasGapAt))];

    /// <summary>False for a matrix of positions.</summary>
    public bool IsInOrder => OfPlaces.Length <= 1;

    /// <summary>The rows that have no gap.</summary>
    public IEnumerable<ArrayRow> Rows => withGaps.Length == 0 ? AllRows() : AllRows().Where(row => !HasGap(row));

    private int[] OfPlaces => [.. Enumerable.Range(0, values.Shape.Length)
        .Where(dimension => Along(dimension, spread, used).Any(role => role != Role.Frequency))];

    /// <summary>Null if the arrays do not fit the values.</summary>
    public static ArrayGrid? Find(
        ArraySet file, NamedArray[] arrays, NamedArray values, IReadOnlyDictionary<int, Role> used, bool? rowsAreX)
    {
        (NamedArray Array, Role Role)[] inUse = [.. used.Select(column => (arrays[column.Key], column.Value))];
        string? assumed = null;
        if (ArrayFolding.Find(values, inUse, rowsAreX ?? false) is { } folding)
        {
            // A file that has axes of its own was flattened by a program, and MATLAB and NumPy do that differently.
            if (rowsAreX is null && folding.Axes.Any(axis => file.Arrays.Contains(axis.Array)))
            {
                throw new InputFileException(file.Path, null, $"{Quote(values)} lists a grid's values, but does not "
                    + "say in which order. Add grid=xy to --columns if x runs fastest, or grid=ij if it runs slowest.");
            }

            assumed = $"the values have no positions of their own, and were taken with {folding.Order}. "
                + "For the other order, add grid=ij to --columns.";
            (values, inUse) = (folding.Fold(values), [.. inUse.Select(one => (folding.Fold(one.Array), one.Role))]);
        }

        if (ArrayAxes.Find(values, inUse, rowsAreX ?? false) is not { } axes)
            return null;
        NamedArray[] spread = [.. arrays];
        foreach (var (column, one, dimensions) in used.Keys.Zip(inUse, axes.Dimensions))
            spread[column] = one.Array.SpreadOver(values.Shape, dimensions);
        if (axes.IsByConvention)
        {
            var order = values.Shape
                .Select((_, i) => string.Join(" with ", Along(i, spread, used).Select(role => role.Key())));
            assumed ??= $"the sizes do not say which dimension of {Quote(values)} is which. By meshgrid's convention "
                + $"they were taken as {string.Join(", then ", order)}, so that in a matrix x runs along a row. "
                + "If it came from ndgrid or indexing='ij', add grid=ij to --columns.";
        }

        return new ArrayGrid(file.Path, values, spread, used, rowsAreX is null ? assumed : null);
    }

    /// <summary>What was assumed, and what was left out.</summary>
    public IEnumerable<string> Notes()
    {
        if (assumed is not null)
            yield return assumed;
        if (withGaps.Length == 0)
            yield break;
        int[] gaps = [.. AllRows().Where(HasGap).Select(row => row.Origin.Number).Order()];
        if (gaps.Length == values.Length)
            throw new InputFileException(path, null, "it marks every value as missing. Check that it was saved whole.");
        if (gaps.Length > 0)
        {
            yield return Invariant($"{gaps.Length} of {values.Length} rows were left out, since the file marks ")
                + "them as missing, by a fill value, a valid range or a null: "
                + $"value {string.Join(", ", gaps.Take(MostNamed))}{(gaps.Length > MostNamed ? " and so on" : "")}.";
        }
    }

    private static string Quote(NamedArray array) => InputFileException.Quote(array.Name);

    private static IEnumerable<Role> Along(int dimension, NamedArray[] spread, IReadOnlyDictionary<int, Role> used) =>
        used.Where(one => !one.Value.IsValue() && spread[one.Key].Strides[dimension] != 0).Select(one => one.Value);

    private bool HasGap(ArrayRow row) => Array.Exists(withGaps, row.HasGapIn);

    // A position's tones come together.
    private IEnumerable<ArrayRow> AllRows()
    {
        int[] shape = values.Shape, slowestFirst = [.. OfPlaces.Union(Enumerable.Range(0, shape.Length))];
        for (int row = 0, count = values.Length; row < count; row++)
        {
            int[] index = new int[shape.Length];
            for (int i = shape.Length - 1, rest = row; i >= 0; i--)
                (rest, index[slowestFirst[i]]) = Math.DivRem(rest, shape[slowestFirst[i]]);
            yield return new ArrayRow(path, values, spread, index);
        }
    }
}
