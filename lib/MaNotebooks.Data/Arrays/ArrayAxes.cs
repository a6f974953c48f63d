namespace MaNotebooks.Data;

/// <summary>
/// Which dimensions of the array of values each other array runs along. A list of points shares the values' one
/// dimension, a mesh shares them all, and an axis has one to itself.
/// </summary>
/// <param name="Dimensions">For each array, the values' dimension that each of its own stands for.</param>
/// <param name="IsByConvention">Whether the sizes allowed another choice as good.</param>
internal sealed record ArrayAxes(int[][] Dimensions, bool IsByConvention)
{
    private const int MostDimensions = 5;

    // The usual order of a matrix's dimensions. meshgrid puts y before x, in MATLAB and in NumPy alike; ndgrid does not.
    private static readonly Role[] MeshOrder = [Role.RxZ, Role.RxY, Role.RxX, Role.TxZ, Role.TxY, Role.TxX, Role.Frequency];
    private static readonly Role[] IndexOrder =
        [Role.TxX, Role.TxY, Role.TxZ, Role.RxX, Role.RxY, Role.RxZ, Role.Frequency];

    /// <summary>A role's place in the usual order of dimensions, from the slowest.</summary>
    public static int Rank(Role role, bool rowsAreX) => Array.IndexOf(rowsAreX ? IndexOrder : MeshOrder, role);

    /// <summary>Null if the arrays do not fit the values, or leave one of their dimensions unexplained.</summary>
    public static ArrayAxes? Find(NamedArray values, IReadOnlyList<(NamedArray Array, Role Role)> arrays, bool rowsAreX)
    {
        int[] valueShape = values.Shape;
        if (valueShape.Length > MostDimensions)
            return null;
        IEnumerable<int[][]> choices = [[]];
        foreach (var (array, role) in arrays)
        {
            int[][] places = role.IsValue() && array.Shape.Length != valueShape.Length ? []
                : ByName(array, role, values) is { } named ? [named]
                : [.. Places(array.Shape, valueShape, 0)];
            choices = choices.SelectMany(_ => places, (chosen, place) => (int[][])[.. chosen, place]);
        }

        int[] axes = [.. Enumerable.Range(0, arrays.Count)
            .Where(i => !arrays[i].Role.IsValue() && arrays[i].Array.Shape.Length > 0)];
        var pairs = axes.SelectMany(_ => axes, (a, b) => (A: a, B: b))
            .Where(pair => Rank(arrays[pair.A].Role, rowsAreX) < Rank(arrays[pair.B].Role, rowsAreX))
            .ToArray();
        bool ExplainsAll(int[][] choice) => axes.SelectMany(i => choice[i]).Distinct().Count() == valueShape.Length;
        int Sharing(int[][] choice) => pairs.Where(pair => choice[pair.A].Intersect(choice[pair.B]).Any())
            .Sum(pair => Oddness(arrays[pair.A].Role, arrays[pair.B].Role));
        int Disorder(int[][] choice) => pairs.Count(pair => choice[pair.A][0] > choice[pair.B][0]);

        var likeliest = choices.Where(ExplainsAll).GroupBy(Sharing).MinBy(alike => alike.Key);
        return likeliest is null ? null : new ArrayAxes(likeliest.MinBy(Disorder)!, likeliest.Count() > 1);
    }

    // The place that the dimensions' names give an array. An axis with none goes by its own name, else by its role.
    private static int[]? ByName(NamedArray array, Role role, NamedArray values)
    {
        int Only(Func<string, bool> test) =>
            values.Dimensions.Count(test) == 1 ? Array.FindIndex(values.Dimensions, name => test(name)) : -1;
        int Named(string wanted) => Only(name => name != "" && name == wanted);
        int Meaning(Role wanted) => Only(name => ColumnName.Parse(name) is { HasKnownUnit: true, Role: var own }
            && (own == wanted || (own.IsPlain() && wanted <= Role.RxZ && own.Axis() == wanted.Axis())));

        int[] place = array.Dimensions.Any(name => name != "") ? [.. array.Dimensions.Select(Named)]
            : Named(array.Name.Split('.')[^1]) is >= 0 and var dimension ? [dimension]
            : [Meaning(role)];
        bool fits = !place.Contains(-1) && place.Select(i => values.Shape[i]).SequenceEqual(array.Shape);
        return fits && place.Distinct().Count() == place.Length ? place : null;
    }

    // How unusual it is for two arrays to run along the same dimension.
    private static int Oddness(Role first, Role second) =>
        first == Role.Frequency || second == Role.Frequency ? 100
        : first < Role.RxX != second < Role.RxX ? 10
        : first.Axis() == 2 || second.Axis() == 2 ? 1
        : 2;

    // Every way to find a shape's lengths, in their order, among the values' dimensions from one on.
    private static IEnumerable<int[]> Places(int[] shape, int[] valueShape, int from) => shape.Length == 0 ? [[]]
        : Enumerable.Range(from, valueShape.Length - from)
            .Where(dimension => valueShape[dimension] == shape[0])
            .SelectMany(dimension => Places(shape[1..], valueShape, dimension + 1),
                (dimension, rest) => (int[])[dimension, .. rest]);
}
