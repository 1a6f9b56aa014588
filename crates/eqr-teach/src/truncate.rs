use crate::ir::{Action, Place, Routine, Value};
use eqr::qrprog::Operator::{Div, Eq, Ge, Le, Lt, Minus, Plus, Star};

/// Turns a float into an integer, towards zero. The machine has no such operator, so the integer
/// is built bit by bit. A float that no integer holds ends the run.
pub fn routine() -> Routine {
    let [rest, sign, bit, whole] = [0, 1, 2, 3].map(Place::Local);
    let (of, int) = (Value::Place, Value::int);
    let update =
        |place, operator, by| Action::Set(place, Value::binary(operator, of(place), by)).at(0);
    let is_negative = Value::binary(Lt, of(rest), int(0));
    let body = vec![
        Action::Set(sign, Value::Choice(Box::new([is_negative, int(-1), int(1)]))).at(0),
        update(rest, Star, of(sign)),
        // Divides by zero for NaN, the one value that does not equal itself.
        Action::Set(bit, Value::integers(Div, int(1), Value::binary(Eq, of(rest), of(rest)))).at(0),
        Action::While(
            Value::binary(Le, of(bit), Value::binary(Div, of(rest), int(2))),
            vec![update(bit, Star, int(2))],
        )
        .at(0),
        Action::While(
            of(bit),
            vec![
                Action::If(
                    Value::binary(Ge, of(rest), of(bit)),
                    vec![update(rest, Minus, of(bit)), update(whole, Plus, of(bit))],
                    Vec::new(),
                )
                .at(0),
                update(bit, Div, int(2)),
            ],
        )
        .at(0),
        Action::Return(Some(Value::binary(Star, of(whole), of(sign)))).at(0),
    ];
    Routine { origin: 0, parameters: 1, has_result: true, body }
}
