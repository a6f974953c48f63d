namespace MaNotebooks.Data;

/// <summary>An array of numbers, without its dimensions of length one: a row and a column are the same list.</summary>
/// <param name="Name">Its name, after those of any structs around it: "scan.x".</param>
/// <param name="Shape">Its dimensions, in the order in which the tool that saved it shows them.</param>
/// <param name="Strides">How far a step along each dimension moves in the stored numbers.</param>
/// <param name="Real">The stored real parts.</param>
/// <param name="Imaginary">The stored imaginary parts, if it is complex.</param>
internal sealed record NamedArray(string Name, int[] Shape, int[] Strides, double[] Real, double[]? Imaginary)
{
    // A NaN that no arithmetic gives.
    private const long GapBits = 0x7FF8_0000_0000_0A9B;

    /// <summary>Stands where the file itself says that no number was written.</summary>
    public static double Gap => BitConverter.Int64BitsToDouble(GapBits);

    /// <summary>The names of its dimensions, if the file gives them.</summary>
    public string[] Dimensions { get; init; } = [];

    public ArrayAttributes Attributes { get; init; } = ArrayAttributes.None;

    /// <summary>Where its first number is stored.</summary>
    public int Offset { get; private init; }

    /// <summary>The array that this is one column of, if it is.</summary>
    public NamedArray? Whole { get; private init; }

    public int Length => Shape.Aggregate(1, (product, length) => product * length);

    public string Size => Shape.Length == 0 ? "1" : string.Join(" x ", Shape);

    /// <summary>
    /// An array from its numbers as stored: first index fastest, as in MATLAB, or last index fastest, as in C.
    /// </summary>
    public static NamedArray Of(string name, int[] shape, bool firstIsFastest, double[] real,
        double[]? imaginary = null, string[]? dimensions = null)
    {
        int[] kept = [.. shape.Where(length => length != 1)];
        int StrideOf(int dimension) => (firstIsFastest ? kept[..dimension] : kept[(dimension + 1)..])
            .Aggregate(1, (a, b) => a * b);
        return new NamedArray(name, kept, [.. kept.Select((_, dimension) => StrideOf(dimension))], real, imaginary)
        {
            Dimensions = dimensions?.Length == shape.Length ? [.. dimensions.Where((_, i) => shape[i] != 1)] : [],
        };
    }

    public bool HasGapAt(int place) => BitConverter.DoubleToInt64Bits(Real[place]) == GapBits
        || (Imaginary is not null && BitConverter.DoubleToInt64Bits(Imaginary[place]) == GapBits);

    /// <summary>The array cut along one dimension, as "name:1", "name:2" and so on.</summary>
    public IEnumerable<NamedArray> Columns(int dimension) =>
        Enumerable.Range(0, Shape[dimension]).Select(column => this with
        {
            Name = Invariant($"{Name}:{column + 1}"),
            Shape = [.. Shape.Where((_, i) => i != dimension)],
            Strides = [.. Strides.Where((_, i) => i != dimension)],
            Dimensions = [.. Dimensions.Where((_, i) => i != dimension)],
            Offset = column * Strides[dimension],
            Whole = this,
        });

    /// <summary>The array along some dimensions of a larger shape, and repeated along the others.</summary>
    public NamedArray SpreadOver(int[] shape, int[] dimensions)
    {
        int[] strides = new int[shape.Length];
        for (int i = 0; i < dimensions.Length; i++)
            strides[dimensions[i]] = Strides[i];
        return this with { Shape = shape, Strides = strides };
    }
}

/// <summary>What a file of arrays holds.</summary>
internal sealed class ArraySet(string path)
{
    private const int MostEntries = 10_000;

    public string Path => path;

    public List<NamedArray> Arrays { get; } = [];

    /// <summary>What is not an array of numbers, and what it is.</summary>
    public List<(string Name, string Kind)> Others { get; } = [];

    /// <summary>What else the reader passed over or had to assume.</summary>
    public List<string> Notes { get; init; } = [];

    public void Add(NamedArray array)
    {
        if (array.Real.Length == 0)
            PassOver(array.Name, "empty");
        else
            Arrays.Add(array);
        RequireFew();
    }

    public void PassOver(string name, string kind)
    {
        Others.Add((name, kind));
        RequireFew();
    }

    private void RequireFew()
    {
        if (Arrays.Count + Others.Count > MostEntries)
        {
            throw new InputFileException(path, null,
                Invariant($"it holds over {MostEntries:N0} arrays. Save only those that are needed."));
        }
    }
}
