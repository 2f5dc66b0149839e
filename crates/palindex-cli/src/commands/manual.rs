//! The man page and the shell completions, made from the definitions of the arguments.

use std::io;

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use crate::args::Arguments;

pub fn completions(shell: Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "palindex", &mut script);
    script
}

/// One page, with a section for each command.
pub fn man_page() -> Vec<u8> {
    let mut program = Arguments::command().disable_help_subcommand(true);
    program.build();
    let mut page = Vec::new();
    let mut write = || -> io::Result<()> {
        let man = Man::new(program.clone());
        man.render_title(&mut page)?;
        man.render_name_section(&mut page)?;
        man.render_synopsis_section(&mut page)?;
        as_typed("DESCRIPTION", &program).to_writer(&mut page)?;
        for command in program.get_subcommands() {
            let (man, mut parts) = (Man::new(command.clone()), Vec::new());
            man.render_description_section(&mut parts)?;
            man.render_synopsis_section(&mut parts)?;
            man.render_options_section(&mut parts)?;
            as_typed("NOTES", command).to_writer(&mut parts)?;
            // The description's heading names the command, and the other sections go below it.
            let parts = String::from_utf8_lossy(&parts).replace("\n.SH ", "\n.SS ");
            let heading = format!(".SH \"PALINDEX {}\"", command.get_name().to_uppercase());
            page.extend(parts.replacen(".SS DESCRIPTION", &heading, 1).into_bytes());
        }
        Ok(())
    };
    write().expect("memory can be written to");
    page
}

/// The text after a command's flags, whose lines must not be filled.
fn as_typed(heading: &str, command: &clap::Command) -> Roff {
    let mut roff = Roff::new();
    if let Some(text) = command.get_after_help() {
        roff.control("SH", [heading])
            .control("nf", [])
            .text([roman(text.to_string())])
            .control("fi", []);
    }
    roff
}
