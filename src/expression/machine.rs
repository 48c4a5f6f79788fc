//! Runs a tape: on one point, or on a block of points in SIMD. Each point gets the same bits either
//! way.

use super::operations::{Binary, Unary};
use super::tape::{Code, Instruction, Tape};
use crate::numeric::lanes::{Lanes, Number, WIDTH};
use std::cell::Cell;
use std::rc::Rc;

/// The points of a block: enough to pay for decoding an instruction, and few enough for the cache.
pub(crate) const BLOCK: usize = 64;

pub(crate) type PointMachine = Machine<f64, 1>;
pub(crate) type BlockMachine = Machine<Lanes, { BLOCK / WIDTH }>;

/// Calls `body` with the index of each `Lanes` of a block.
#[inline(always)]
pub(crate) fn across_block(body: impl FnMut(usize)) {
    unrolled::<{ BLOCK / WIDTH }>(body);
}

/// `for index in 0..N`, written out. Each address is then a register plus a constant, where in a
/// loop V8 spends more on addresses than on the arithmetic.
#[inline(always)]
fn unrolled<const N: usize>(mut body: impl FnMut(usize)) {
    const { assert!(N <= 16) };
    macro_rules! at {
        ($($index:literal)*) => { $(if $index < N { body($index); })* };
    }
    at!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
}

/// A tape with its registers. They are cells, since an instruction may write one that it reads.
#[derive(Clone)]
pub(crate) struct Machine<T: Number, const N: usize> {
    tape: Rc<Tape>,
    registers: Vec<[Cell<T>; N]>,
}

/// Why a formula has no finite value at a point.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Flaw {
    /// What it does there, such as "divides by zero".
    Domain(&'static str),
    Overflow,
}

impl<T: Number, const N: usize> Machine<T, N> {
    pub fn new(tape: &Rc<Tape>) -> Self {
        let mut values = vec![0.0; tape.registers];
        values[tape.inputs..][..tape.constants.len()].copy_from_slice(&tape.constants);
        let register = |&value: &f64| std::array::from_fn(|_| Cell::new(T::from(value)));
        Self {
            tape: tape.clone(),
            registers: values.iter().map(register).collect(),
        }
    }

    pub fn output(&self, index: usize) -> &[Cell<T>; N] {
        &self.registers[self.tape.outputs[index]]
    }

    fn run(&self) {
        for instruction in &self.tape.instructions {
            self.execute(instruction);
        }
    }

    #[inline(always)]
    fn execute(&self, instruction: &Instruction) {
        match instruction.code {
            Code::Add => self.assign(instruction, |u, _, w| u + w),
            Code::Subtract => self.assign(instruction, |u, _, w| u - w),
            Code::Multiply => self.assign(instruction, |u, _, w| u * w),
            Code::Divide => self.assign(instruction, |u, _, w| u / w),
            Code::ProductPlus => self.assign(instruction, |u, v, w| u * v + w),
            Code::ProductMinus => self.assign(instruction, |u, v, w| u * v - w),
            Code::MinusProduct => self.assign(instruction, |u, v, w| w - u * v),
            Code::ProductTimes => self.assign(instruction, |u, v, w| u * v * w),
            Code::Unary(function) => self.call(instruction, |u, _| function.apply(u)),
            Code::Binary(operation) => self.call(instruction, |u, v| operation.apply(u, v)),
        }
    }

    /// For a function that has no SIMD form.
    fn call(&self, instruction: &Instruction, function: impl Fn(f64, f64) -> f64) {
        let [u, v, _] = instruction.operands.map(|operand| &self.registers[operand]);
        for (index, target) in self.registers[instruction.target].iter().enumerate() {
            target.set(u[index].get().lane_by_lane(v[index].get(), &function));
        }
    }

    #[inline(always)]
    fn assign(&self, instruction: &Instruction, value: impl Fn(T, T, T) -> T) {
        let target = &self.registers[instruction.target];
        let u = &self.registers[instruction.operands[0]];
        let v = &self.registers[instruction.operands[1]];
        let w = &self.registers[instruction.operands[2]];
        // The time goes into loads, so a constant is read once.
        let is_constant =
            |operand: usize| N > 1 && self.tape.is_constant(instruction.operands[operand]);
        if is_constant(0) {
            let u = u[0].get();
            unrolled::<N>(
                #[inline(always)]
                |at| target[at].set(value(u, v[at].get(), w[at].get())),
            );
        } else if is_constant(2) {
            let w = w[0].get();
            unrolled::<N>(
                #[inline(always)]
                |at| target[at].set(value(u[at].get(), v[at].get(), w)),
            );
        } else {
            unrolled::<N>(
                #[inline(always)]
                |at| target[at].set(value(u[at].get(), v[at].get(), w[at].get())),
            );
        }
    }
}

impl BlockMachine {
    /// `inputs` has a block of the first input, then one of the second, and so on.
    pub fn evaluate(&self, inputs: &[f64]) {
        for (register, block) in self.registers.iter().zip(inputs.as_chunks::<BLOCK>().0) {
            let block = block.as_chunks().0;
            across_block(|index| register[index].set(Lanes::new(block[index])));
        }
        self.run();
    }
}

impl PointMachine {
    pub fn evaluate<const OUTPUTS: usize>(&self, inputs: &[f64]) -> [f64; OUTPUTS] {
        self.set_inputs(inputs);
        self.run();
        std::array::from_fn(|index| self.output(index)[0].get())
    }

    /// The first step that gives no finite number from these inputs.
    pub fn first_flaw(&self, inputs: &[f64]) -> Option<Flaw> {
        self.set_inputs(inputs);
        let read = |register: usize| self.registers[register][0].get();
        self.tape.instructions.iter().find_map(|instruction| {
            let [u, v, _] = instruction.operands.map(read);
            self.execute(instruction);
            (!read(instruction.target).is_finite()).then(|| flaw(instruction.code, u, v))
        })
    }

    fn set_inputs(&self, inputs: &[f64]) {
        for (index, &value) in inputs.iter().enumerate() {
            self.registers[index][0].set(value);
        }
    }
}

/// Why this code gives no finite number from u and v.
fn flaw(code: Code, u: f64, v: f64) -> Flaw {
    Flaw::Domain(match code {
        Code::Unary(Unary::Log) if u == 0.0 => "takes the log of zero",
        Code::Unary(Unary::Log | Unary::NonNegative) => "takes the log of a negative number",
        Code::Unary(Unary::Sqrt) => "takes the root of a negative number",
        Code::Binary(Binary::Power) if u < 0.0 && v.fract() != 0.0 => {
            "takes a fractional power of a negative number"
        }
        Code::Binary(Binary::Power) if u == 0.0 => "or its slope divides by zero",
        Code::Divide if v == 0.0 => "or its slope divides by zero",
        _ => return Flaw::Overflow,
    })
}
