using System.Text.RegularExpressions;

namespace MaNotebooks.Data;

/// <summary>
/// What arrays hold, by their names. A saved workspace has much else in it, so sizes and types count too.
/// </summary>
internal static partial class ArrayNames
{
    public static ColumnName[] Of(NamedArray[] arrays)
    {
        bool hasLists = arrays.Any(array => array.Length > 1);
        HashSet<string> all = [.. arrays.Select(array => array.Name)];
        ColumnName Plausible(NamedArray array)
        {
            // A complex Z is a field and not a height, and a single number h is a height and not a field.
            ColumnName name = array.Whole is null ? OfPart(array.Name, all) ?? OfWhole(array.Name) : OfColumn(array);
            bool fits = name.Role.IsValue() ? array.Length > 1 || !hasLists : array.Imaginary is null;
            return ArrayUnits.AddTo(fits ? name : ColumnName.Other, array);
        }

        // Of an axis x and its mesh X, the mesh leaves nothing open, so the axis ranks as "x_axis" would.
        ColumnName[] names = WithOwners([.. arrays.Select(Plausible)], arrays);
        var ranks = names.Zip(arrays).ToLookup(pair => pair.First.Role, pair => pair.Second.Shape.Length)
            .ToDictionary(role => role.Key, role => role.Max());
        bool HasMesh(ColumnName name, NamedArray array) => name.Role.IsPlain() && array.Shape.Length < ranks[name.Role];
        return [.. names.Zip(arrays, (name, array) => HasMesh(name, array) ? name with { Of = "axis" } : name)];
    }

    /// <summary>Whether a member's name says only that it holds its owner's numbers, as in "x.values".</summary>
    public static bool IsContent(string member) => member is "data" or "value" or "values";

    /// <summary>A field goes by its own name, unless its struct says whose it is, as in "tx.x" or "S11.re".</summary>
    public static ColumnName OfWhole(string name)
    {
        string[] path = WithoutContent(name).Split('.');
        ColumnName withParent = ColumnName.Parse(string.Join('_', path.TakeLast(2))), own = ColumnName.Parse(path[^1]);
        string? parameter = path[..^1].Select(ColumnName.Squeeze).LastOrDefault(ColumnName.IsParameter);
        return withParent is { Role: <= Role.RxZ, HasKnownUnit: true } ? withParent
            : own.Role.IsValue() && own.Of == "" && parameter is not null ? own with { Of = parameter }
            : own;
    }

    private static string WithoutContent(string name) =>
        name.Split('.') is [.., var owner, var last] && IsContent(last) && ColumnName.Parse(owner).HasKnownUnit
            ? name[..^(last.Length + 1)]
            : name;

    private static string ParentOf(NamedArray array) => string.Join('.', WithoutContent(array.Name).Split('.')[..^1]);

    // A pair such as "ez.r" and "ez.i" is a complex array, as Meep writes one.
    private static ColumnName? OfPart(string name, HashSet<string> all) => name switch
    {
        [.. var owner, '.', 'r'] when all.Contains($"{owner}.i") => OfWhole($"{owner}.re"),
        [.. var owner, '.', 'i'] when all.Contains($"{owner}.r") => OfWhole($"{owner}.im"),
        _ => null,
    };

    // Where several structs hold values, those that are not beside the positions are their struct's: "reference.re".
    private static ColumnName[] WithOwners(ColumnName[] names, NamedArray[] arrays)
    {
        static bool IsUnowned(ColumnName name) => name.Role.IsValue() && name.Of == "";
        HashSet<string> Parents(Func<ColumnName, bool> test) =>
            [.. arrays.Where((_, i) => test(names[i])).Select(ParentOf)];
        HashSet<string> ofValues = Parents(IsUnowned), ofPositions = Parents(name => name.Role <= Role.Z);
        ColumnName Owned(ColumnName name, string parent) =>
            IsUnowned(name) && !ofPositions.Contains(parent) ? name with { Of = parent } : name;
        return ofValues.Count < 2 ? names : [.. names.Zip(arrays.Select(ParentOf), Owned)];
    }

    // The columns of a list of points, such as "rx_pos", are its x, y and z.
    private static ColumnName OfColumn(NamedArray column)
    {
        Match point = PointColumn().Match(column.Name);
        if (!point.Success || column.Whole!.Length > 3 * column.Length)
            return ColumnName.Other;
        char axis = "xyz"[column.Name[^1] - '1'];
        ColumnName name = ColumnName.Parse($"{point.Groups["side"]}{axis}{point.Groups["unit"]}");
        return name.HasKnownUnit ? name : ColumnName.Other;
    }

    [GeneratedRegex(
        @"(?:^|\.)(?=[a-z])(?<side>tx|rx)?_?(?:positions?|pos|xyz?|coord(?:inate)?s?|points|loc(?:ation)?s?)?"
        + "_?(?<side>tx|rx)?(?:_(?<unit>[a-z]+))?:[1-3]$",
        RegexOptions.IgnoreCase)]
    private static partial Regex PointColumn();
}
