namespace MaNotebooks.Data;

/// <summary>Gives an array's meaning the unit that its file states for it.</summary>
internal static class ArrayUnits
{
    /// <summary>A unit in the name comes first. An array of no known role keeps its unit for --columns.</summary>
    public static ColumnName AddTo(ColumnName name, NamedArray array)
    {
        bool mayBePosition = name.Role is <= Role.Z or Role.Other;
        string unit =
            Stated(array) is "" && mayBePosition ? array.Attributes.PositionUnit?.Symbol ?? "" : Stated(array);
        name = name with { IsPower = name.IsPower || ColumnName.NamesPower(array.Attributes.Unit) };
        ColumnName stated = name with { Unit = unit };
        return name.Unit == "" && (stated.HasKnownUnit || name.Role == Role.Other) ? stated : name;
    }

    /// <summary>Why an array cannot have a role in the unit that its file states. Null if it can.</summary>
    public static string? Problem(NamedArray array, Role role)
    {
        var stated = new ColumnName(role, Stated(array));
        if (stated.Unit == "" || role is Role.Real or Role.Imaginary or Role.Literal)
            return null;
        string isIn =
            $"array {InputFileException.Quote(array.Name)} is in {InputFileException.Quote(array.Attributes.Unit)}";
        string examples = role == Role.Magnitude ? "mag_lin=NAME or mag_db=NAME" : "rx_x_mm=NAME or phase_deg=NAME";
        string fix = $"Correct the file, or overrule it with a unit in --columns, as in {examples}.";
        ColumnName named = new ColumnName(role).WithUnitIn(array.Name, ColumnName.Parse(array.Name.Split('.')[^1]));
        if (named.Unit != "" && stated.HasKnownUnit && !named.HasUnitOf(stated))
            return $"{isIn}, but its name says {named.Unit}. {fix}";
        return stated.HasKnownUnit ? null : $"{isIn}, which is not a unit known for {role.Key()}. {fix}";
    }

    // As a column's name would spell it.
    private static string Stated(NamedArray array) => ColumnName.UnitFrom(array.Attributes.Unit) switch
    {
        "1" or "none" or "unknown" or "dimensionless" or "au" => "",
        "hertz" or "s1" or "1s" => "hz",
        var unit => unit,
    };
}
