namespace MaNotebooks.Data;

/// <summary>One value of an array, with what the other arrays hold for it.</summary>
/// <param name="Path">The file.</param>
/// <param name="Values">The array of values.</param>
/// <param name="Arrays">The table's columns, with those in use spread over the values' dimensions.</param>
/// <param name="Index">The value's place along each dimension.</param>
internal sealed record ArrayRow(string Path, NamedArray Values, NamedArray[] Arrays, int[] Index) : IRow
{
    // Of a matrix that is a table, the rows are counted and not the numbers.
    public Origin Origin =>
        new(Path, 1 + (Values.Whole is not null && Index is [var row] ? row : Place(Values)), OriginKind.Value);

    public double Real(int column) => Literal(column) is { Imaginary: 0 } number ? number.Real
        : throw Fault(column, "is complex, where a real number is needed. Check --columns.");

    public Complex Literal(int column)
    {
        NamedArray array = Arrays[column];
        int place = Place(array);
        var number = new Complex(array.Real[place], array.Imaginary?[place] ?? 0);
        return Complex.IsFinite(number) ? number
            : throw Fault(column, "is not a finite number. Save only the points that were measured, as a list.");
    }

    public bool HasGapIn(int column) => Arrays[column].HasGapAt(Place(Arrays[column]));

    public string Text(int column) => "";

    public double RealOrNaN(int column)
    {
        double number = Arrays[column].Real[Place(Arrays[column])];
        return double.IsFinite(number) ? number : double.NaN;
    }

    private InputFileException Fault(int column, string problem) =>
        Origin.Fault($"array {InputFileException.Quote(Arrays[column].Name)} {problem}");

    private int Place(NamedArray array)
    {
        int place = array.Offset;
        for (int dimension = 0; dimension < Index.Length; dimension++)
            place += Index[dimension] * array.Strides[dimension];
        return place;
    }
}
