//! Small programs, and what they pass to a function that they do not define.

use super::{Call, Environment, Error, Machine, Memory, Program, Value};
use crate::c;

/// Each number that is passed to `send`, or `?`, with the branch that the call lies in.
struct Sent(Vec<String>);

impl Environment for Sent {
    fn call(&mut self, call: &Call<'_>, _: &mut Memory) -> Result<Option<Value>, Error> {
        if let ("send", [value]) = (call.name, call.values) {
            self.0.extend(call.site.branches.last().map(|it| format!("[{}]", it.text)));
            self.0.push(value.number().map_or("?".into(), |it| it.to_string()));
        }
        Ok(None)
    }
}

/// What the function `f` of `file` sends, or why it cannot be run.
fn sent(file: &str) -> String {
    let unit = c::read(file, "", &|_| false).unwrap();
    let program = Program::new(&unit);
    let mut machine = Machine::new(&program, Sent(Vec::new()));
    let result = machine.run(program.function("f").unwrap(), &[]);
    result.map_or_else(|error| error.to_string(), |_| machine.environment.0.join(" "))
}

#[test]
fn a_number_wraps_to_its_type() {
    let file = "void f() { u8 a = 0x1FF; signed char b = 0x80; send(a); send(b); send(++a); }";
    assert_eq!(sent(file), "255 -128 0");
}

#[test]
fn a_loop_walks_a_table_of_structs() {
    let file = "struct row { u8 code, data[2]; } rows[] = { {1, {2, 3}}, {.data = {[1] = 5}} };
        void f() { for (int i = 0; i < sizeof(rows) / sizeof(rows[0]); i++) {
            struct row *row = rows + i; send(row->code); send(row->data[1]); } }";
    assert_eq!(sent(file), "1 3 0 5");
}

#[test]
fn a_case_falls_through_and_a_goto_jumps() {
    let file = "void f() { switch (2) { case 1: send(1); case 2: send(2); default: send(3); }
        goto end; send(4); end: send(5); }";
    assert_eq!(sent(file), "2 3 5");
}

#[test]
fn a_macro_is_expanded_as_text() {
    let file = "#define SUM 1 + 2\n#define HEX(it) 0x##it\nvoid f() { send(SUM * HEX(10)); }";
    assert_eq!(sent(file), "33");
}

#[test]
fn an_undecided_branch_marks_its_calls_and_forgets_what_it_assigns() {
    let file = "void f() { int a = 1, b = 2; if (x) { a = 3; send(4); } send(a); send(b); }";
    assert_eq!(sent(file), "[if (x)] 4 ? 2");
    let file = "void f() {\n#if X\nsend(1);\n#endif\n#if X && 0\nsend(2);\n#endif\n}";
    assert_eq!(sent(file), "[#if X] 1");
}

#[test]
fn what_c_leaves_undefined_is_unknown() {
    let file = "void f() { u8 a[1] = {1}; int b; send(a[1]); send(b); send(1 / 0); }";
    assert_eq!(sent(file), "? ? ?");
}

#[test]
fn a_run_that_does_not_end_is_stopped() {
    assert!(sent("void f() { while (1); }").contains("limit of 500000 steps"));
}
