//! Onboarding through Finix's hosted form.
