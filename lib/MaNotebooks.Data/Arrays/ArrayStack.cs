namespace MaNotebooks.Data;

/// <summary>Joins what each element of a MATLAB struct array or cell array holds into one array.</summary>
internal static class ArrayStack
{
    /// <summary>Adds an array for each name in the elements, so that scan(k).x becomes the list scan.x.</summary>
    public static void AddTo(ArraySet arrays, IEnumerable<ArraySet> elements, int[] containerShape, Unpacking file)
    {
        List<NamedArray> found = [];
        Dictionary<string, string> others = [];
        foreach (ArraySet element in elements)
        {
            // An array costs far more than its one number.
            file.CountNumbers(16.0 * element.Arrays.Count);
            found.AddRange(element.Arrays);
            element.Others.ForEach(other => others.TryAdd(other.Name, other.Kind));
        }

        foreach (NamedArray[] same in found.GroupBy(array => array.Name).Select(group => group.ToArray()))
        {
            if (Of(same, containerShape) is { } stacked)
                arrays.Add(stacked);
            else
                others[same[0].Name] = "of another size or kind in some elements";
        }

        foreach (var (name, kind) in others)
            arrays.PassOver(name, kind);
    }

    // An array with the elements' dimensions and then the container's. Null unless every element has one alike.
    private static NamedArray? Of(NamedArray[] elements, int[] containerShape)
    {
        double count = containerShape.Aggregate(1.0, (product, length) => product * length);
        if (elements.Length != count || elements.Any(element => !element.Shape.SequenceEqual(elements[0].Shape)))
            return null;
        if (elements is [var only])
            return only;

        // MATLAB stores a number as real if its imaginary part happens to be zero.
        double[] real = [.. elements.SelectMany(element => element.Real)];
        double[]? imaginary = elements.All(element => element.Imaginary is null) ? null
            : [.. elements.SelectMany(element => element.Imaginary ?? new double[element.Real.Length])];
        return NamedArray.Of(elements[0].Name, [.. elements[0].Shape, .. containerShape],
            firstIsFastest: true, real, imaginary);
    }
}
