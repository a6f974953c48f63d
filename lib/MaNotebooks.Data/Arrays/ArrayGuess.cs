namespace MaNotebooks.Data;

/// <summary>Does for a file's unnamed arrays what <see cref="ColumnGuess"/> does for columns.</summary>
internal static class ArrayGuess
{
    public static IEnumerable<string> For(Table table, NamedArray[] arrays, IReadOnlyList<ColumnName> names)
    {
        bool needsValues = !ColumnGuess.HasValues(names);
        SampledColumn Sampled(int i, string? target = null) => new(target ?? table.Header[i], names[i],
            [.. Indices(arrays[i].Shape).Select(index => At(arrays[i], index))]);

        // The columns of a lone matrix come first, and go by their numbers. It may be a table.
        int[] all = [.. Enumerable.Range(0, arrays.Length).Where(i => arrays[i].Length > 1)];
        SampledColumn[] columns = [.. all.TakeWhile(i => arrays[i].Whole is not null)
            .Select(i => Sampled(i, Invariant($"{i + 1}")))];
        if (columns.Length > 0 && !columns.All(column => column.IsComplex))
            return ColumnGuess.For(columns, needsValues);

        int[] whole = [.. all.Where(i => arrays[i].Whole is null)];
        int[] ShapedAs(int other) => [.. all.Where(i => arrays[i].Shape.SequenceEqual(arrays[other].Shape))];
        bool MayBeValue(int i) => names[i].Role.IsValue() || (needsValues && names[i].Role == Role.Other
            && (arrays[i].Imaginary is not null || ShapedAs(i).Length > 1));
        if (whole.Where(MayBeValue).OrderByDescending(i => arrays[i].Length).ToArray() is not [var frame, ..])
            return [];
        int[] shape = arrays[frame].Shape;
        if (shape.Length == 1)
            return ColumnGuess.For([.. ShapedAs(frame).Select(i => Sampled(i))], needsValues);

        SampledColumn[] alike = [.. ShapedAs(frame).Intersect(whole).Select(i => Sampled(i))];
        SampledColumn[] axes = [.. all.Where(i => arrays[i] is { Imaginary: null, Shape: [var n] } && shape.Contains(n)
            && arrays[i].Whole?.Shape.SequenceEqual(shape) != true).Select(i => Sampled(i))];
        if (Axes(alike, axes, names) is not { } start)
            return [];
        if (!needsValues)
            return start.Length == 0 ? [] : [string.Join(',', start)];

        ValueGuess[] values =
            ValueGuess.Among([.. alike.Where(array => array.IsOpen(toValues: true) && !array.Repeats)]);
        SampledColumn[] grid = [.. shape.Select((_, dimension) =>
            new SampledColumn("", ColumnName.Other, [.. Indices(shape).Select(index => (Complex)index[dimension])]))];
        return values is [var only] && !alike.Any(array => array.IsComplex) && !only.IsSmoothOver(grid) ? []
            : values.Select(value => string.Join(',', start.Append(value.Entries)));
    }

    // The entries for the positions and the frequency that the names leave open. Null if too many arrays fit.
    private static string[]? Axes(SampledColumn[] alike, SampledColumn[] axes, IReadOnlyList<ColumnName> names)
    {
        static bool IsOpen(SampledColumn array) => array is { Name.Role: Role.Other, IsComplex: false, Varies: true };
        string[] frequency = names.Any(name => name.Role == Role.Frequency) ? []
            : [.. axes.Where(axis => IsOpen(axis) && axis.IsRadio).Take(1).Select(tones => tones.As("freq"))];
        if (names.Any(name => name.Role <= Role.Z))
            return frequency;
        SampledColumn[] meshes = [.. alike.Where(array => IsOpen(array) && array.Repeats)];
        SampledColumn[] fitting = meshes.Length > 0 ? meshes : [.. axes.Where(axis => IsOpen(axis) && !axis.IsRadio)];
        return fitting switch
        {
            [] => [ColumnGuess.Ranges, .. frequency],
            [var x, var y] => [x.As("rx_x"), y.As("rx_y"), .. frequency],
            _ => null,
        };
    }

    // A corner of the array, with the last index fastest.
    private static IEnumerable<int[]> Indices(int[] shape)
    {
        int most = (int)Math.Pow(ColumnGuess.MostRows, 1.0 / shape.Length);
        IEnumerable<int[]> indices = [[]];
        foreach (int length in shape.Select(length => Math.Min(length, most)))
            indices = indices.SelectMany(_ => Enumerable.Range(0, length), (index, i) => (int[])[.. index, i]);
        return indices;
    }

    private static Complex At(NamedArray array, int[] index)
    {
        int place = array.Offset + index.Zip(array.Strides, (i, stride) => i * stride).Sum();
        return new Complex(array.Real[place], array.Imaginary?[place] ?? 0);
    }
}
