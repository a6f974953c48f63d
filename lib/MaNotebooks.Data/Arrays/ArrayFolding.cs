namespace MaNotebooks.Data;

/// <summary>Folds a list of values that has no positions of its own onto the grid that some axes span.</summary>
/// <param name="Length">The list's length.</param>
/// <param name="Axes">The axes, from the slowest to the fastest.</param>
internal sealed record ArrayFolding(int Length, (NamedArray Array, Role Role)[] Axes)
{
    /// <summary>Null unless the axes that fit no dimension of the values together fit one.</summary>
    public static ArrayFolding? Find(NamedArray values, IEnumerable<(NamedArray Array, Role Role)> used, bool rowsAreX)
    {
        (NamedArray Array, Role)[] axes = [.. used
            .Where(one => !one.Role.IsValue() && one.Array.Shape is [var length] && !values.Shape.Contains(length))
            .OrderBy(one => ArrayAxes.Rank(one.Role, rowsAreX))];
        double points = axes.Aggregate(1.0, (product, axis) => product * axis.Array.Length);
        return values.Shape.Count(length => length == points) == 1 ? new ArrayFolding((int)points, axes) : null;
    }

    /// <summary>Which axis runs fastest, and which come after it.</summary>
    public string Order => string.Join(", then ",
        Axes.Reverse().Select((axis, i) => axis.Role.Key() + (i == 0 ? " running fastest" : "")));

    /// <summary>An array with a dimension for each axis in place of the list's, if it has that.</summary>
    public NamedArray Fold(NamedArray array)
    {
        if (Array.IndexOf(array.Shape, Length) is not (>= 0 and var at))
            return array;
        int[] lengths = [.. Axes.Select(axis => axis.Array.Length)];
        var strides = lengths.Select((_, i) => lengths[(i + 1)..].Aggregate(array.Strides[at], (a, b) => a * b));
        return array with
        {
            Shape = [.. array.Shape[..at], .. lengths, .. array.Shape[(at + 1)..]],
            Strides = [.. array.Strides[..at], .. strides, .. array.Strides[(at + 1)..]],
            Dimensions = [],
        };
    }
}
