//! Mapping a result, whether it is at hand or is the output of a future.

use core::pin::Pin;
use core::task::{Context, Poll};

#[inline(always)]
pub(super) fn now<T, U>(value: T, finish: impl Fn(T) -> U) -> U {
    finish(value)
}

/// The same as `async { finish(future.await) }`, without a state machine at each call.
#[inline(always)]
pub(super) fn later<F: Future, U>(
    future: F,
    finish: impl Fn(F::Output) -> U,
) -> impl Future<Output = U> {
    Later { future, finish }
}

pin_project_lite::pin_project! {
    struct Later<F, G> {
        #[pin]
        future: F,
        finish: G,
    }
}

impl<F: Future, U, G: Fn(F::Output) -> U> Future for Later<F, G> {
    type Output = U;

    #[inline(always)]
    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<U> {
        let this = self.project();
        this.future.poll(context).map(&*this.finish)
    }
}
